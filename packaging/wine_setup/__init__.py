"""The parts of packaging/wine.py."""

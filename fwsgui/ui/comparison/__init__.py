"""Comparing the open project with another copy."""

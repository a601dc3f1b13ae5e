"""Spectrum analysers' traces: rtl_power, hackrf_sweep, RF Explorer, tinySA, or any table of frequency and level."""

from fwsgui.files.scans.reading import read_scan
from fwsgui.files.scans.recognising import looks_like_scan

__all__ = ["looks_like_scan", "read_scan"]

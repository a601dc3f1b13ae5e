"""Spectrum analysers' traces: rtl_power, hackrf_sweep, RF Explorer, tinySA, or any table of frequency and level."""

"""F.758 in the window: systems, criteria, antennas and sharing studies."""

"""A GeoTIFF's first band, and where it lies. What cannot be read raises ValueError, with the cause."""

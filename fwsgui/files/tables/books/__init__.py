"""What runs in the workbook reader's process: each format's cells, as grids."""

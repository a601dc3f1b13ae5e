"""Reading and writing files. Nothing here judges a link.

`opening` knows a file by its content. A project goes through `store`. The readers in `tables`, `registers` and `hcm`
all yield rows of the `link_table`, and `scans` reads a spectrum analyser's traces. Every write is `disk`'s.
"""

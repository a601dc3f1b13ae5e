"""A project's stations as columns: where each is, where it points, and what equipment it has.

`ends` declares the columns, and `from_assignments` fills them in with the help of the rest. Every choice of a value
that the data does not state is made here, and is marked in `Ends.assumed`.
"""

"""The jobs that the commands and the Python API share, each from its `Inputs` to its typed rows.

`inputs` declares what a job is given, and `opening` turns that into a project. Then `interference`, `suggest`,
`budget`, `assign` and `export` each do one job. None of them prints: they return rows, and `tell` their messages.
"""

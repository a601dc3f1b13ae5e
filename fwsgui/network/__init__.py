"""The project, its records and the edits that change it.

`records` is what a project file stores, `project` holds them, and `operations` changes them. `stations`, `hops` and
`fitted` derive what is never stored. `values`, `units` and `coordinates` read what people type.
"""

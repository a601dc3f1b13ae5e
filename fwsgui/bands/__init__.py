"""Frequencies, channel arrangements, the catalogue of band plans and reverse look-up.

`plan_file` reads a plan's YAML into a `band` and its `arrangement`s, whose channels come from a `formula`. The
`catalogue` holds them all, `lookup` identifies one frequency, and `fitting` places an assignment's carriers.
"""

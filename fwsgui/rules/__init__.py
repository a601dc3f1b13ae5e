"""The rules that a plan is checked against, and the checker that keeps their findings current.

A rule is a function from a link to findings. Its clause is mostly not in the code: it comes from the band plan that the
link is judged by, and the rule applies only where the plan gives one. Each rule's docstring names that key of the plan,
and the clauses that the plans in `plans/` give for it.

One assignment against its arrangement is in `raster` and `closed`. The carriers of one link are in `halves`, `overlap`,
`polarisation`, `agreement` and `blocks`. A transmitter's limits are in `power` and `beam`. Several links are in
`high_low`, `same_carrier` and `licence_copy`. The rules about interference are in `interference`.
"""

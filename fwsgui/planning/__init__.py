"""Choosing channels. Nothing here has a criterion of its own: each part asks the checker's rules and the judge.

- `finder` ranks every channel for one assignment, and `permitted` adds what the rules say of each.
- `assignment` chooses channels for many at once, by the simulated annealing of `search`.
- `fixes` tries the remedies for a finding. `offers` and `link_trial` serve the pickers and the link editor.
- `judging` joins the judge's verdicts to those of the saved studies. Whatever shows a verdict calls it.
"""

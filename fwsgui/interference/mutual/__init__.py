"""The cases between some chosen carriers and everybody else's, both ways, each with the judge's margin.

Notices and replies rest on this list. A margin belongs to a receiver and a source. The source is the chosen carriers
together, or one other owner's together. What is permissible from it is what `Analysis.permissible_mw` leaves it, with
all else on the air counted. `by_owner` makes the list, from the cases `over_paths` and those `on_one_site`.
"""

"""Automatic assignment: channels for many links at once.

`planner.make_plan` takes a `request` through four steps.

1. `choices` lists the `tunings` that each assignment may have, and prices each by the rules and the fixed links.
2. `posing` adds what two assignments cost together (`conflicts`) and the interference between them (`coupling`).
   That is a problem for `planning.search`, in which each assignment is a link. `costs` holds every price.
3. The search gives each a tuning.
4. The checker and the judge look at the result afresh, and only their verdict is shown (`plan`).
"""

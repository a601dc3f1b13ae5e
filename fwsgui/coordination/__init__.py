"""Who must agree to a link, the notices that they are sent, their answers, and the deadlines.

To give notice, `parties` finds who must be told, `notices` keeps the record, and `answers`, `lapse` and `deadlines` run
its clocks. `major_change` says whether a later change must be coordinated again, measured from the link's `baselines`.
To answer another's notice, `proposal` reads it and `impact` judges it.
"""

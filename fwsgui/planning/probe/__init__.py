"""One assignment on trial against the network as it stands, which is how the finder gets its margins.

Judging the whole network again for each channel would take too long. But a link's paths to its neighbours are the same
on every channel, and only the NFD and a little of the path loss change. So `neighbours` works out each path once, with
the judge's own terms, and scales it to each tuning. `margins` sets the levels against the judge's limits.
tests/planning/test_finder.py and test_one_judge.py hold the results to the judge's.
"""

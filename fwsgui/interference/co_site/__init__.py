"""The rule `co-site`: transmitters and receivers that stand too close together for the analysis of paths.

`isolation` holds the calculation and its criterion. The other modules only choose the pairs to calculate: `nearby` by
position, `worst_pairs` for a whole network, and `crowded_sites` where there are many. `interference.co_site_rule` words
the findings.
"""

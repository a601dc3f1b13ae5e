"""The rule `co-site`: transmitters and receivers that stand too close together for the analysis of paths.

`isolation` holds the calculation and its criterion, and `rule` words the findings. The other modules only choose the
pairs to calculate: `nearby` by position, `worst_pairs` for a whole network, and `crowded_sites` where there are many.
"""

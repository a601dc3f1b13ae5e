"""The rule `co-site`: transmitters and receivers that stand too close together for the analysis of paths."""

"""The terms of a case, which is one interferer against one victim.

Each class adds a step to the one before: `Paths` the geometry and the gains, `UnrefinedPaths` the bound on what
horizons could do to those, `InterferingPaths` P.452, `CreditedPaths` the credits, and `Cases` the NFD and the result.
"""

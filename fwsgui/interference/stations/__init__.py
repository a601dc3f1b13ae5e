"""A project's stations as columns: where each is, where it points, and what equipment it has."""

"""Two copies of a project: which records correspond, how they differ, and taking the differences."""

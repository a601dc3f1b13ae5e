"""For a failure that rests on an assumption, the one fact that would clear it."""

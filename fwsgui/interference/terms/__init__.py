"""The terms of a case, which is one interferer against one victim: gains, path loss, credits and the level."""

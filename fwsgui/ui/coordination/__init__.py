"""The dialogs for parties, notices, answers and replies."""

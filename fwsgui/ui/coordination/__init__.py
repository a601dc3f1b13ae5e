"""The Coordination tab, and the dialogs for notices, answers and replies."""

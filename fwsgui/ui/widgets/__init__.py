"""Colours, messages, forms, pages and drawings that every pane uses. They know nothing of the open project."""

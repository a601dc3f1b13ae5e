"""Colours, icons, messages, forms and plots that every pane uses. They know nothing of the open project."""

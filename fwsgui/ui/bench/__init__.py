"""What the panes share: the open project, its undo stack, its analysis and the selection."""

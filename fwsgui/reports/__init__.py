"""What commands print and the window exports, as content; and the writers of it that need no Qt."""

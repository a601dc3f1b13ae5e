"""What menus and buttons do to the project and its file, asking what they must."""

"""The dialog that shows how a table would be read, and asks what must be asked."""

"""The contents of coordination notices, of replies to them, and of the record."""

"""The link table, which every reader yields: its columns, its rows as records, and the project as its rows."""

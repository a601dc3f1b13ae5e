"""The dialogs of interference: the criterion, what is known of a station, and HCM's calculation."""

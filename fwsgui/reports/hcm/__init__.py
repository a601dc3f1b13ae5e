"""HCM's calculation for a project's links. It works from their HCM records, as a neighbour who is sent them would."""

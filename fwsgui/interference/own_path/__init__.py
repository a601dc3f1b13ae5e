"""A link's own path over the ground: its profile, and whether its line of sight is clear."""

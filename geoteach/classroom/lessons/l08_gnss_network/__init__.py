"""A GNSS network."""

"""Control and design."""

"""No net translation, no net rotation."""

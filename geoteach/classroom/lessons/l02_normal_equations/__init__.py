"""Normal equations."""

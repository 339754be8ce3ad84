"""The Helmert transformation."""

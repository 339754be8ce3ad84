"""The weighted mean."""

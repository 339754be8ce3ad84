"""Schaffrin's optimum."""

"""Fitting a Helmert transformation."""

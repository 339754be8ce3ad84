"""Linearisation."""

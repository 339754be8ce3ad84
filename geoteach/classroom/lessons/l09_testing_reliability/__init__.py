"""Testing and reliability."""

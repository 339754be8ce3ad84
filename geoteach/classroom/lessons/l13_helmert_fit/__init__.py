"""What 13_helmert_fit.ipynb draws, explores and marks."""

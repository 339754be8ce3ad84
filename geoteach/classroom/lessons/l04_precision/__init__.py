"""What 04_precision.ipynb draws, explores and marks."""

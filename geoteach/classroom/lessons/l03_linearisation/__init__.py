"""What 03_linearisation.ipynb draws, explores and marks."""

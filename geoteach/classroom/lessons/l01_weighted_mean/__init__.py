"""What 01_weighted_mean.ipynb draws, explores and marks."""

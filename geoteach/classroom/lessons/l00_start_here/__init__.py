"""What 00_start_here.ipynb draws, explores and marks."""

"""What 14_your_own_data.ipynb draws, explores and marks."""

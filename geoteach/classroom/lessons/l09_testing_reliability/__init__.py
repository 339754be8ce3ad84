"""What 09_testing_reliability.ipynb draws, explores and marks."""

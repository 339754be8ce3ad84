"""What 06_schaffrin_optimum.ipynb draws, explores and marks."""

"""What 02_normal_equations.ipynb draws, explores and marks."""

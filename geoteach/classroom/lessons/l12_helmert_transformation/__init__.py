"""What 12_helmert_transformation.ipynb draws, explores and marks."""

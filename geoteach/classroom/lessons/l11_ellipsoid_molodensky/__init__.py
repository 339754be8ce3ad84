"""What 11_ellipsoid_molodensky.ipynb draws, explores and marks."""

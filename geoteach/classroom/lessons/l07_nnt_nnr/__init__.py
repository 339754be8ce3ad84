"""What 07_nnt_nnr.ipynb draws, explores and marks."""

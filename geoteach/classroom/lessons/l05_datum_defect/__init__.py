"""What 05_datum_defect.ipynb draws, explores and marks."""

"""What 10_control_and_design.ipynb draws, explores and marks."""

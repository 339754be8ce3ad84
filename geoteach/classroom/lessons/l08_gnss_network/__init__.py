"""What 08_gnss_network.ipynb draws, explores and marks."""

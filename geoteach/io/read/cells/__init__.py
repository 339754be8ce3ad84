"""Stage 1: cells, and the numbers written in them. Nothing here knows what a column means."""

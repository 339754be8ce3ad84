"""The ellipsoid and Molodensky's formulas."""

"""From a network to its coordinates: equations, start values, datum, iteration, cofactors."""

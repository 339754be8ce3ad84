"""How good a network is: tests, reliability, loop closures and simulation."""

"""Angle units in radians: multiply to convert to radians, divide to convert back.

>>> round(100 * GON / DEGREE, 9)
90.0
"""

import math

DEGREE = math.pi / 180
ARCSEC = DEGREE / 3600
GON = math.pi / 200
CC = GON / 10_000

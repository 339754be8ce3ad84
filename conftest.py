"""Tests, and the kernels that they start, leave a student's saved progress alone."""

import os

os.environ["GEOTEACH_PROGRESS"] = "off"

"""Lets ``python -m geoteach`` do what the ``geoteach`` command does."""

import sys

from geoteach.cli import main

if __name__ == "__main__":
    sys.exit(main())

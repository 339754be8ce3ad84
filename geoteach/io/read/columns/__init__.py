"""Stage 2: find the tables in a sheet, and give each column a meaning and a unit."""

from geoteach.io.read.columns.headers import Header, read_header, split_units
from geoteach.io.read.columns.rows import Block, Row, blocks_in
from geoteach.io.read.columns.vocabulary import ROLES, TYPES, plain

__all__ = [
    "ROLES",
    "TYPES",
    "Block",
    "Header",
    "Row",
    "blocks_in",
    "plain",
    "read_header",
    "split_units",
]

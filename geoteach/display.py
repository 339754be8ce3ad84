"""Numbers and tables that look the same on every machine, in a notebook and in a terminal."""

import html
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike


def fixed(value: float, decimals: int) -> str:
    """Format a number with a fixed count of decimals, never as minus zero.

    >>> fixed(-1e-17, 3), fixed(float("nan"), 3), fixed(0.12499999999999, 2)
    ('0.000', '–', '0.13')
    """
    if math.isnan(value):
        return "–"
    # Values such as 0.125 come out of a solver a hair high or low; the nudge settles the tie.
    return f"{value + math.copysign(10.0 ** -(decimals + 5), value):z.{decimals}f}"


def dms(degrees: float, decimals: int = 1) -> str:
    """Format decimal degrees as degrees, minutes and seconds, never showing 60″.

    >>> dms(-0.999999), dms(20.3375, 0)
    ('-1°00′00.0″', '20°20′15″')
    """
    ticks = round(abs(degrees) * 3600 * 10**decimals)
    minutes, rest = divmod(ticks, 60 * 10**decimals)
    seconds = f"{rest / 10**decimals:0{decimals + 3 if decimals else 2}.{decimals}f}"
    sign = "-" if degrees < 0 and ticks else ""
    return f"{sign}{minutes // 60}°{minutes % 60:02d}′{seconds}″"


def as_html(text: object) -> str:
    """Escape text so that neither the browser nor MathJax interprets it."""
    escaped = html.escape(str(text))
    return escaped.replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def printable(text: str) -> str:
    """Replace the control characters that a terminal would obey."""
    return "".join(c if c == "\n" or c.isprintable() else " " for c in text)


@dataclass(frozen=True, repr=False)
class Table:
    """A table of results that displays with fixed decimals.

    Parameters
    ----------
    columns : mapping of heading to values
        Put the unit in the heading. ``table[heading]`` gives the unrounded values back.
    decimals : int or sequence of int
        Decimals shown for floats: one count for all columns, or one per column.
    title : str
        A caption.
    notes : sequence of str
        Lines shown under the table.

    Examples
    --------
    >>> Table({"point": ["A", "B"], "z (m)": [1.23456, -1e-9]}, decimals=3)
    point  z (m)
    A      1.235
    B      0.000
    """

    columns: Mapping[str, Any]
    decimals: int | Sequence[int] = 3
    title: str = ""
    notes: Sequence[str] = ()

    @classmethod
    def from_rows(
        cls,
        headings: Sequence[str],
        rows: Iterable[Sequence[Any]],
        decimals: int | Sequence[int] = 3,
        title: str = "",
    ) -> "Table":
        """Build a table row by row."""
        listed = list(rows)
        columns = {heading: [row[j] for row in listed] for j, heading in enumerate(headings)}
        return cls(columns, decimals, title)

    def __getitem__(self, heading: str) -> Any:
        return self.columns[heading]

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def to_pandas(self) -> Any:
        """Return the unrounded values as a pandas DataFrame."""
        import pandas

        return pandas.DataFrame(dict(self.columns))

    def html(self, most_rows: int = 200) -> str:
        """Return the table as HTML, with all text escaped, cut after `most_rows` rows."""
        rows, left, notes = self._cells(most_rows)
        sides = ["left" if is_text else "right" for is_text in left]

        def line(cells: Sequence[str], tag: str) -> str:
            cells = [
                f'<{tag} style="text-align:{side}">{as_html(cell)}</{tag}>'
                for cell, side in zip(cells, sides)
            ]
            return f"<tr>{''.join(cells)}</tr>"

        title = f"<p><b>{as_html(self.title)}</b></p>" if self.title else ""
        head = f"<thead>{line(rows[0], 'th')}</thead>" if any(c.strip() for c in rows[0]) else ""
        body = "".join(line(row, "td") for row in rows[1:])
        below = "".join(f"<p>{as_html(note)}</p>" for note in notes)
        return f'{title}<table style="margin-left:0">{head}<tbody>{body}</tbody></table>{below}'

    def _repr_html_(self) -> str:
        return self.html()

    def __repr__(self) -> str:
        rows, left, notes = self._cells(200)
        widths = [max(map(len, column)) for column in zip(*rows)]
        lines = [
            "  ".join(c.ljust(w) if t else c.rjust(w) for c, w, t in zip(row, widths, left))
            for row in rows
        ]
        return printable("\n".join(t.rstrip() for t in [self.title, *lines, *notes] if t.strip()))

    def _cells(self, most_rows: int) -> tuple[list[Sequence[str]], list[bool], list[str]]:
        """Return the formatted rows, which columns hold words, and the notes."""
        count = len(self.columns)
        decimals = [self.decimals] * count if isinstance(self.decimals, int) else self.decimals
        shown = [list(values[:most_rows]) for values in self.columns.values()]
        texts = [
            [fixed(v, places) if isinstance(v, float) else str(v) for v in column]
            for column, places in zip(shown, decimals, strict=True)
        ]
        left = [all(isinstance(v, str) for v in column) for column in shown]
        cut = [f"The first {most_rows} of {len(self)} rows."] if len(self) > most_rows else []
        return [list(self.columns), *zip(*texts, strict=True)], left, [*cut, *self.notes]


class ShownAsTable:
    """Gives a result with a ``summary()`` table that table as its display."""

    def summary(self) -> Table:
        """Return the main figures as a table."""
        raise NotImplementedError

    def _repr_html_(self) -> str:
        return self.summary().html()

    def __repr__(self) -> str:
        return repr(self.summary())


def show(name: str, values: ArrayLike, decimals: int = 3, unit: str = "") -> None:
    """Print a number, a vector or a matrix with fixed decimals.

    Parameters
    ----------
    name : str
        What stands before the equals sign.
    values : array_like
        Up to two dimensions.
    decimals : int
        Decimals shown.
    unit : str
        Printed after the values; nothing is converted.

    Examples
    --------
    >>> show("e", [0.5, -1e-17], 1, "mm")
    e = [0.5  0.0] mm
    """
    array = np.asarray(values, dtype=float)
    cells = [[fixed(value, decimals) for value in row] for row in np.atleast_2d(array)]
    widths = [max(map(len, column)) for column in zip(*cells)]
    rows = ["  ".join(cell.rjust(width) for cell, width in zip(row, widths)) for row in cells]
    indent = "\n" + " " * (len(name) + 3)
    body = rows[0] if array.ndim == 0 else indent.join(f"[{row}]" for row in rows)
    print(f"{name} = {body} {unit}".rstrip())

"""A simulated site with known coordinates, and error-free measurements written as text."""

import io
import math

import openpyxl
from numpy.testing import assert_allclose

from geoteach import adjust, read_network

# East, north, height in metres.
SITE = {
    "K1": (500.0, 800.0, 50.0),
    "K2": (431.25, 905.5, 52.75),
    "A": (580.125, 861.75, 47.5),
    "B": (566.5, 742.25, 51.125),
    "C": (447.75, 731.5, 48.875),
}
CONTROL = "id,east,north,height,role\nK1,500,800,50,fixed\nK2,431.25,905.5,52.75,fixed"
BENCHMARK = "id,height,role\nK1,50,fixed"
HI, HT = 1.55, 2.1
CIRCLE_ZERO = 25.5  # degrees


def delta(a, b):
    return [to - start for start, to in zip(SITE[a], SITE[b])]


def azimuth(a, b):
    return math.degrees(math.atan2(*delta(a, b)[:2])) % 360


def direction(a, b):
    return (azimuth(a, b) - CIRCLE_ZERO) % 360


def distance(a, b):
    return math.hypot(*delta(a, b)[:2])


def rise_of_sight(a, b):
    return delta(a, b)[2] + HT - HI


def zenith(a, b):
    return math.degrees(math.atan2(distance(a, b), rise_of_sight(a, b)))


def slope(a, b):
    return math.hypot(distance(a, b), rise_of_sight(a, b))


def sexagesimal(degrees, between="-"):
    minutes, seconds = divmod(round(degrees % 360 * 3600, 3), 60)
    whole, minutes = divmod(int(minutes), 60)
    return between.join([str(whole), f"{minutes:02d}", f"{seconds:06.3f}"])


def table(header, rows):
    def cell(value):
        return f"{value:.8f}" if isinstance(value, float) else str(value)

    return "\n".join([header, *(",".join(map(cell, row)) for row in rows)])


def workbook(rows, change=None):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    if change:
        change(book.active)
    book.save(buffer)
    return buffer.getvalue()


def read(*tables, **options):
    contents = [text if isinstance(text, bytes) else text.encode() for text in tables]
    return read_network(*[(f"t{n}", text) for n, text in enumerate(contents, 1)], **options)


def solved(*tables, **options):
    return adjust(read(*tables, **options))


def assert_true(result, names="ABC", warning=None):
    """The named points are where they were simulated, with no warning or with just this one."""
    axes = ["xyz".index(axis) for axis in result.axes]
    for name in names:
        found = result.position(name)
        known = [i for i, value in enumerate(found) if not math.isnan(value)]
        assert_allclose(found[known], [SITE[name][axes[i]] for i in known], rtol=0, atol=2e-5)
    assert [warning in text for text in result.warnings] == ([True] if warning else [])

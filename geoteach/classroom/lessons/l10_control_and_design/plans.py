"""The planned networks of lesson 10, and how good each choice of lines would be."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from geoteach import datasets
from geoteach.classroom.common import plane
from geoteach.classroom.kit.sketch import Places

DELTA_0 = 4.13  # for α = 0.1 % and a power of 80 %
WEAK = 0.1  # with a smaller redundancy number, nine tenths of a blunder go into the coordinates
_ROUNDING = 1e-12  # the redundancy number of an unchecked line can round to below zero


class Forecast(NamedTuple):
    """What a plan would give, in mm: for each new point, and then for each line."""

    blocks: list[np.ndarray]
    semi_axes: np.ndarray
    redundancy: np.ndarray
    mdb: np.ndarray


class Site(NamedTuple):
    """Places in metres, the names of the held ones, and every line that could be measured."""

    places: Places
    held: str
    candidates: list[str]

    def forecast(self, lines: Sequence[str], mm: float = 2, ppm: float = 2) -> Forecast | None:
        """Pre-analyse these distances. Return None if they leave a point loose."""
        sigmas = mm + ppm * plane.lengths(self.places, lines) / 1000
        unknown = np.repeat([name not in self.held for name in self.places], 2)
        # Divided by its sigma, each row has weight one.
        A = plane.distance_design(self.places, lines)[:, unknown] / sigmas[:, None]
        if np.linalg.matrix_rank(A) < A.shape[1]:
            return None
        Q = np.linalg.inv(A.T @ A)
        blocks = plane.point_blocks(Q)
        semi_axes = np.sqrt(np.linalg.eigvalsh(blocks)[:, -1])
        r = np.maximum(1 - np.diag(A @ Q @ A.T), _ROUNDING)
        return Forecast(blocks, semi_axes, r, DELTA_0 * sigmas / np.sqrt(r))

    def checked_plans(
        self, mm: float = 2, ppm: float = 2
    ) -> Iterator[tuple[tuple[str, ...], Forecast]]:
        """Go through every plan that fixes all points and has a line to spare."""
        unknowns = 2 * (len(self.places) - len(self.held))
        for count in range(unknowns + 1, len(self.candidates) + 1):
            for lines in combinations(self.candidates, count):
                forecast = self.forecast(lines, mm, ppm)
                if forecast is not None:
                    yield lines, forecast


def bridge() -> Site:
    """Return the bridge site. The first nine candidates are `datasets.bridge_plan`."""
    plan = datasets.bridge_plan()
    planned = [o.station + o.target for o in plan.observations]
    places = dict(zip(plan.ids, plan.coordinates[:, :2]))
    return Site(places, "AB", [*planned, "DE", "AE", "BF", "AF", "BE"])


# The field problem: an invented quarry, with the price of each line in euros.
PRICES = {
    "U1": 40,
    "U2": 60,
    "V1": 70,
    "V2": 30,
    "V3": 50,
    "W1": 80,
    "W2": 90,
    "W3": 100,
    "12": 20,
    "23": 30,
    "13": 60,
}
_QUARRY_PLACES = {
    "U": (0, 0),
    "V": (820, 60),
    "W": (380, 760),
    "1": (210, 300),
    "2": (560, 260),
    "3": (900, 520),
}
QUARRY = Site(_QUARRY_PLACES, "UVW", list(PRICES))
DRAFT = ["U1", "U2", "V2", "V3", "W1", "W3", "12", "23"]

"""The trilateration, as the dense arrays that several explorers play with."""

import numpy as np
from matplotlib.axes import Axes

from geoteach import datasets
from geoteach.classroom.kit.drawing import as_complex, base_map, scale_bar
from geoteach.network import linearise

ZOOM = 80_000  # 10 mm are drawn as 800 m


class Trilateration:
    """Points, lines, A, y and E of the six-point network."""

    def __init__(self) -> None:
        network = datasets.trilateration()
        self.ids, self.points = network.ids, as_complex(network.coordinates[:, :2])
        self.lines = np.array(
            [[self.ids.index(name) for name in o[1:3]] for o in network.observations]
        )
        self.labels = [f"{o.station}–{o.target}" for o in network.observations]
        self.A, self.y, _ = linearise(network)
        self.E = np.array([np.ones(6) + 0j, 1j * np.ones(6), 1j * self.points]).view(float)

    def draw(self, axes: Axes) -> None:
        """Draw the map with a scale bar for `ZOOM`."""
        base_map(axes, self.ids, self.points, self.lines, clearance=21)
        scale_bar(axes, 10, ZOOM)

    def label_lines(self, axes: Axes) -> None:
        """Name the fifteen lines along the horizontal axis."""
        axes.set_xticks(range(15), self.labels, rotation=90)
        axes.set(xlim=(-0.8, 14.8), xlabel="line")
        axes.axhline(0, color="black", lw=0.8)


def distance_design(points: np.ndarray, lines: np.ndarray) -> np.ndarray:
    """Return the design matrix of distances between complex positions."""
    sights = points[lines[:, 1]] - points[lines[:, 0]]
    rows, A = np.arange(len(lines)), np.zeros((len(lines), len(points)), dtype=complex)
    A[rows, lines[:, 1]], A[rows, lines[:, 0]] = sights / np.abs(sights), -sights / np.abs(sights)
    return A.view(float)

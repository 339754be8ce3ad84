"""The result of an adjustment: coordinates, their precision, residuals and tests."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoteach.display import ShownAsTable, Table
from geoteach.errors import InputError, listing
from geoteach.frames import WGS84, Geodetic, enu_rotation
from geoteach.lsq import Ellipse, GlobalTest, error_ellipse, global_test
from geoteach.lsq.ellipse import ellipse_elements
from geoteach.network.assess.quality import Quality, assess
from geoteach.network.model.network import Network
from geoteach.network.model.observations import Observation
from geoteach.network.result import tables
from geoteach.network.solve.equations import Equations
from geoteach.network.solve.solver import Solution


@dataclass(frozen=True)
class Settings:
    """The choices that an adjustment was made with; see `adjust`."""

    sigma: str
    alpha: float
    global_alpha: float
    power: float
    planned: bool = False


@dataclass(frozen=True, repr=False, eq=False)
class Adjustment(ShownAsTable):
    """An adjusted network. Lengths are in metres and angles in radians, in the user's axes.

    Arrays of points have a row for each of `ids` and a column for each of `axes`, with NaN
    where a point lacks that coordinate. Precision and tests are computed on first use.

    Attributes
    ----------
    network : Network
        What was adjusted.
    geocentric : bool
        Whether x, y, z are Earth-centred; ellipses are then east-north on WGS 84.
    notes : tuple of str
        What the reader should know about the input and the datum.
    """

    network: Network
    _equations: Equations
    _solution: Solution
    settings: Settings
    geocentric: bool
    notes: tuple[str, ...]

    @cached_property
    def ids(self) -> tuple[str, ...]:
        """The observed points."""
        return tuple(self._equations.ids[i] for i in self._points)

    @property
    def axes(self) -> str:
        """The coordinates that the network has: ``"z"``, ``"xy"`` or ``"xyz"``."""
        return "".join("xyz"[axis] for axis in self._axes)

    @cached_property
    def coordinates(self) -> np.ndarray:
        """The adjusted coordinates."""
        return self._per_point(self._solution.state.coordinates)

    @property
    def corrections(self) -> np.ndarray:
        """ξ: adjusted minus given coordinates, NaN where none was given."""
        return self.coordinates - self._per_point(self._equations.given)

    @property
    def orientations(self) -> dict[tuple[str, str], float]:
        """The azimuth of each direction set's zero, by station and set name."""
        angles = self._solution.state.orientations % (2 * math.pi)
        return dict(zip(self._equations.sets, angles.tolist()))

    @property
    def observations(self) -> Sequence[Observation]:
        """The network's observations, followed by its weighted coordinates."""
        return self._equations.observations

    @property
    def residuals(self) -> np.ndarray:
        """e: observed minus adjusted."""
        return self._solution.residuals

    @cached_property
    def omega(self) -> float:
        """eᵀΣ⁻¹e with the stated sigmas."""
        return float(self.residuals @ (self._equations.P @ self.residuals))

    @property
    def dof(self) -> int:
        """Degrees of freedom: observations − unknowns + defect."""
        return self._solution.dof

    @property
    def defect(self) -> int:
        """The number of motions that observations and fixed coordinates leave free."""
        return self._solution.cofactors.datum.G.shape[1]

    @property
    def unknowns(self) -> int:
        """The number of coordinates that are not fixed, and of orientations."""
        return len(self.residuals) - self.dof + self.defect

    @property
    def iterations(self) -> int:
        """How many times the equations were linearised and solved."""
        return self._solution.iterations

    @property
    def sigma0(self) -> float:
        """σ̂₀ = √(omega / dof): near 1 if the stated sigmas are right. NaN without redundancy."""
        return math.sqrt(self.omega / self.dof) if self.dof else math.nan

    @property
    def aposteriori(self) -> bool:
        """Whether covariances are scaled by σ̂₀², which needs redundancy."""
        return self.settings.sigma == "aposteriori" and self.dof > 0

    @property
    def global_test(self) -> GlobalTest:
        """The χ² test of `omega`."""
        return global_test(self.omega, self.dof, self.settings.global_alpha)

    @cached_property
    def quality(self) -> Quality:
        """Redundancy numbers, w, τ, MDB and BNR of every observation, and the baselines' T."""
        return assess(self._equations, self._solution, self.settings.alpha, self.settings.power)

    @property
    def std(self) -> np.ndarray:
        """Standard deviations of the coordinates."""
        return _root_diagonal(self._blocks)[:, self._axes]

    @property
    def std_enu(self) -> np.ndarray:
        """Standard deviations east, north and up, shape (k, 3)."""
        return _root_diagonal(self._enu_blocks)

    @property
    def ellipses(self) -> np.ndarray:
        """Standard ellipses, shape (k, 3): a and b in metres, and the azimuth of a in degrees."""
        return ellipse_elements(self._enu_blocks[:, :2, :2])

    @property
    def geodetic(self) -> Geodetic:
        """Latitudes, longitudes and heights on WGS 84 of a geocentric network."""
        if not self.geocentric:
            raise InputError("The network is not geocentric, so it has no latitudes. Use x, y, z.")
        return WGS84.to_geodetic(self.coordinates)

    def position(self, point: str) -> np.ndarray:
        """Return the adjusted coordinates of one point."""
        return self.coordinates[self._row(point)]

    def covariance(self, *points: str) -> np.ndarray:
        """Return the joint covariance matrix in m² of these points' coordinates, or of all."""
        columns = self._equations.column[self._points[[self._row(p) for p in points or self.ids]]]
        return self._variance_factor * self._solution.cofactors.block(columns[columns >= 0])

    def correlation(self, *points: str) -> np.ndarray:
        """Return the correlation matrix that goes with `covariance`; NaN for fixed coordinates."""
        covariance = self.covariance(*points)
        std = _root_diagonal(covariance)
        std = np.where(std > 1e-7 * std.max(), std, np.nan)
        return covariance / np.outer(std, std)

    def ellipse(self, point: str, confidence: float | None = None) -> Ellipse:
        """Return a point's error ellipse: the standard one, or that of a given probability.

        The factor comes from χ² for a-priori results and from F for a-posteriori ones.
        """
        return self._ellipse(self._enu_blocks[self._row(point)], confidence, point)

    def relative_ellipse(self, first: str, second: str, confidence: float | None = None) -> Ellipse:
        """Return the error ellipse of the vector from one point to another; see `ellipse`."""
        rows = [self._row(first), self._row(second)]
        present = self._equations.active[self._points[rows]]
        difference = np.hstack([-np.eye(3), np.eye(3)])[:, present.ravel()]
        R = self._to_enu[rows].mean(axis=0) @ difference
        block = R @ self.covariance(first, second) @ R.T
        return self._ellipse(
            block if present[:, :2].all() else block * np.nan, confidence, first, second
        )

    def summary(self) -> Table:
        """Return the verdict, with the coordinates and their precision."""
        table = self.point_table()
        return Table(
            table.columns, table.decimals, self.verdict, [tables.counts(self), *self.notes]
        )

    @property
    def verdict(self) -> str:
        """The outcome of the tests in a sentence or two."""
        return tables.verdict(self)

    def point_table(self) -> Table:
        """Return coordinates, standard deviations and standard ellipses."""
        return tables.point_table(self)

    def geodetic_table(self) -> Table:
        """Return latitude, longitude, height and precision east, north, up (geocentric only)."""
        return tables.geodetic_table(self)

    def observation_table(self, rows: Sequence[int] | None = None) -> Table:
        """Return residuals, tests and reliability of these rows, or of all."""
        return tables.observation_table(self, range(len(self.residuals)) if rows is None else rows)

    def baseline_table(self) -> Table:
        """Return each baseline's residual vector and three-dimensional test."""
        return tables.baseline_table(self)

    @cached_property
    def _points(self) -> np.ndarray:
        return np.flatnonzero(self._equations.active.any(axis=1))

    @cached_property
    def _axes(self) -> np.ndarray:
        return np.flatnonzero(self._equations.active.any(axis=0))

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {name: row for row, name in enumerate(self.ids)}

    @property
    def _variance_factor(self) -> float:
        return self.sigma0**2 if self.aposteriori else 1.0

    @cached_property
    def _blocks(self) -> np.ndarray:
        columns = self._equations.column[self._points]
        return self._variance_factor * self._solution.cofactors.point_blocks(columns)

    @cached_property
    def _to_enu(self) -> np.ndarray:
        if self.geocentric:
            return enu_rotation(*self.geodetic[:2])
        return np.broadcast_to(self._equations.to_enu, (len(self.ids), 3, 3))

    @cached_property
    def _enu_blocks(self) -> np.ndarray:
        R, Rt = self._to_enu, np.swapaxes(self._to_enu, 1, 2)
        missing = np.abs(R) @ np.isnan(self._blocks) @ np.abs(Rt) > 0
        return np.where(missing, np.nan, R @ np.nan_to_num(self._blocks) @ Rt)

    def _per_point(self, values: np.ndarray) -> np.ndarray:
        return np.where(self._equations.active, values, np.nan)[np.ix_(self._points, self._axes)]

    def _row(self, point: str) -> int:
        if point not in self._rows:
            raise InputError(f"There is no point {point!r}. Use {listing(map(repr, self.ids))}.")
        return self._rows[point]

    def _ellipse(self, enu: np.ndarray, confidence: float | None, *points: str) -> Ellipse:
        if np.isnan(enu[:2, :2]).any():
            raise InputError(f"An ellipse needs x and y at {listing(points)}. Use std for heights.")
        return error_ellipse(enu[:2, :2], confidence, self.dof if self.aposteriori else None)


def _root_diagonal(matrices: np.ndarray) -> np.ndarray:
    return np.sqrt(np.maximum(np.diagonal(matrices, axis1=-2, axis2=-1), 0))

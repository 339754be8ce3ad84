"""A network as arrays: which unknowns it has, and its linearised observation equations."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from geoteach.errors import InputError, listing
from geoteach.network.model.kinds import KINDS, Kind, wrap
from geoteach.network.model.network import Network, baseline_rows, control_as_observations
from geoteach.network.model.observations import fault_in
from geoteach.network.model.weights import of_covariance

_EAST_NORTH = {"e": (1, 0), "n": (0, 1), "w": (-1, 0), "s": (0, -1)}


@dataclass(frozen=True)
class State:
    """Current values of the unknowns: coordinates (k, 3) in metres, orientations in radians."""

    coordinates: np.ndarray
    orientations: np.ndarray


class Equations:
    """The observation equations of a network.

    There is a column for every coordinate that some observation depends on, fixed ones too,
    in the order x1, y1, z1, x2, ..., and then one for the orientation of each direction set.

    Attributes
    ----------
    station, target, backsight : ndarray of int
        The points of each observation, -1 for none.
    rows : dict of str to ndarray
        The rows of each kind.
    active, fixed, datum : ndarray of bool, shape (k, 3)
        Coordinates that have a column, and their roles.
    column : ndarray of int, shape (k, 3)
        Their columns, -1 for none.
    to_enu : ndarray, shape (3, 3)
        Takes the user's x, y, z to east, north, up.
    """

    def __init__(self, network: Network) -> None:
        self.network = network = control_as_observations(network)
        self.observations, self.ids = network.observations, network.ids
        if not self.observations:
            raise InputError("The network has no observations. Give a table or a file of them.")
        kinds, stations, targets, values, sigmas, backsights, sets, hi, ht, _ = zip(
            *self.observations
        )
        self.index = {name: i for i, name in enumerate(self.ids)}
        lookup = {**self.index, "": -1}.__getitem__
        self.station, self.target, self.backsight = (
            np.fromiter(map(lookup, names), int) for names in (stations, targets, backsights)
        )
        self.value, self.sigma = np.array(values, dtype=float), np.array(sigmas, dtype=float)
        self.lift = np.array(ht, dtype=float) - np.array(hi, dtype=float)
        names = np.array(kinds, dtype=object)
        self.rows = {kind: np.flatnonzero(names == kind) for kind in dict.fromkeys(kinds)}
        self._check_observations()

        self.angular = np.zeros(len(names), dtype=bool)
        self.active = np.zeros((len(self.ids), 3), dtype=bool)
        self.set_of = np.full(len(names), -1)
        numbers: dict[tuple[str, str], int] = {}
        for name, rows in self.rows.items():
            kind = KINDS[name]
            self.angular[rows] = kind.angular
            for points in (self.station, self.target, self.backsight)[: kind.points]:
                self.active[points[rows, None], kind.axes] = True
            if kind.oriented:
                keys = [(stations[row], sets[row]) for row in rows.tolist()]
                self.set_of[rows] = [numbers.setdefault(key, len(numbers)) for key in keys]
        self.sets = list(numbers)

        self.given = network.coordinates
        roles = np.array([point.roles for point in network.points])
        self.fixed = self.active & (roles == "fixed")
        self.datum = self.active & (roles == "datum")
        self.coordinate_count = int(self.active.sum())
        self.size = self.coordinate_count + len(self.sets)
        self.column = np.full(self.active.shape, -1)
        self.column[self.active] = np.arange(self.coordinate_count)
        self.to_enu = np.eye(3)
        self.to_enu[:2, :2] = np.transpose([_EAST_NORTH[letter] for letter in network.axes])
        # Counter-clockwise angles are clockwise ones seen in a mirror.
        self.to_compass = np.diag([1 if network.clockwise else -1, 1, 1]) @ self.to_enu

    @cached_property
    def P(self) -> sparse.csr_array:
        """The weight matrix Σ⁻¹."""
        return of_covariance(self.network, np.linalg.inv)

    @cached_property
    def baselines(self) -> np.ndarray:
        """The three rows of each baseline, shape (b, 3)."""
        first = baseline_rows(self.observations) if "dx" in self.rows else []
        return np.array(first, dtype=int)[:, None] + np.arange(3)

    def per_column(self, per_coordinate: np.ndarray) -> np.ndarray:
        """Spread values (k, 3) over the columns, with zeros for the orientations."""
        return np.pad(per_coordinate[self.active], (0, len(self.sets)))

    def moved(self, state: State, step: np.ndarray) -> State:
        """Return the state after adding a step, given per column."""
        coordinates = state.coordinates.copy()
        coordinates[self.active] += step[: self.coordinate_count]
        return State(coordinates, state.orientations + step[self.coordinate_count :])

    def oriented(self, coordinates: np.ndarray) -> State:
        """Return the state with these coordinates and the mean orientation of each set."""
        state = State(np.where(self.active, coordinates, 0.0), np.zeros(len(self.sets)))
        rows = np.flatnonzero(self.set_of >= 0)
        if not len(rows):
            return state
        turn = -self.misclosures(state)[rows]
        sines, cosines = (np.bincount(self.set_of[rows], f(turn)) for f in (np.sin, np.cos))
        return State(state.coordinates, np.arctan2(sines, cosines))

    def misclosures(self, state: State) -> np.ndarray:
        """Return observed minus computed, in metres and radians."""
        return self.observed_minus(self.evaluate(state)[0])

    def observed_minus(self, computed: np.ndarray) -> np.ndarray:
        """Return observed minus `computed`, with angles taken the short way round."""
        difference = self.value - computed
        return np.where(self.angular, wrap(difference), difference)

    def evaluate(self, state: State) -> tuple[np.ndarray, sparse.csr_array]:
        """Return what the observations would be in this state, and the design matrix A."""
        computed = np.empty(len(self.value))
        entries: list[tuple[np.ndarray, np.ndarray, np.ndarray]] = []
        for name, rows in self.rows.items():
            kind = KINDS[name]
            values, terms = self._values_and_gradients(kind, rows, state.coordinates)
            if name == "zenith-angle":  # readings in the second face run backwards
                face = np.where(wrap(self.value[rows]) < 0, -1.0, 1.0)
                values, terms = face * values, [(p, face[:, None] * g) for p, g in terms]
            if kind.oriented:
                values = values - state.orientations[self.set_of[rows]]
                columns = self.coordinate_count + self.set_of[rows]
                entries.append((np.full(len(rows), -1.0), rows, columns))
            computed[rows] = values
            entries += [(g[:, a], rows, self.column[p, a]) for p, g in terms for a in kind.axes]
        data, i, j = map(np.concatenate, zip(*entries))
        self._refuse(
            i[~np.isfinite(data)],
            "joins two points at the same position, or one above the other. "
            "Check their ids and approximate coordinates.",
        )
        return computed, sparse.csr_array((data, (i, j)), shape=(len(computed), self.size))

    def _values_and_gradients(
        self, kind: Kind, rows: np.ndarray, X: np.ndarray
    ) -> tuple[np.ndarray, list[tuple[np.ndarray, np.ndarray]]]:
        station, target, backsight = self.station[rows], self.target[rows], self.backsight[rows]
        if kind.points == 1:
            values, gradient = kind.model(X[station])
            return values, [(station, gradient)]

        def sight(end: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            vector = X[end] - X[station]
            vector[:, 2] += self.lift[rows]
            axes = self.to_compass if kind.angular else np.eye(3)
            with np.errstate(divide="ignore", invalid="ignore"):
                values, gradient = kind.model(vector @ axes.T)
                return values, gradient @ axes

        values, fore = sight(target)
        if kind.points == 2:
            return values, [(target, fore), (station, -fore)]
        back_values, back = sight(backsight)
        return values - back_values, [(target, fore), (backsight, -back), (station, back - fore)]

    def _check_observations(self) -> None:
        for name, rows in self.rows.items():
            if name not in KINDS:
                self._refuse(rows, f"is of no known type. Use one of {listing(KINDS, 20)}.")
            count = KINDS[name].points
            wanted = ", ".join(["station", "target", "backsight"][:count])
            named = np.array([self.station[rows], self.target[rows], self.backsight[rows]]) >= 0
            wrong = (named != (np.arange(3) < count)[:, None]).any(axis=0)
            self._refuse(rows[wrong], f"must name exactly these points: {wanted}.")
            if name.endswith("distance"):
                self._refuse(rows[self.value[rows] <= 0], "is not positive. Check the value.")
        twice = (self.station == self.target) | (self.station == self.backsight)
        twice |= (self.target == self.backsight) & (self.target >= 0)
        self._refuse(np.flatnonzero(twice), "observes a point from itself. Correct one of the ids.")
        self._refuse(
            np.flatnonzero(~((self.sigma > 1e-15) & (self.sigma < 1e15))),
            "needs a sigma above zero. Give its standard deviation; to hold a point, fix it.",
        )
        self._refuse(np.flatnonzero(~np.isfinite(self.lift)), "has a height that is no number.")

    def require_values(self) -> None:
        """Refuse observations that have no usable value."""
        missing = np.flatnonzero(~(np.abs(self.value) < 1e10))
        self._refuse(missing, "has no usable value. Give one, or use preanalyse() for a plan.")

    def _refuse(self, rows: np.ndarray, text: str) -> None:
        if len(rows):
            raise fault_in(self.observations[rows.min()], text)

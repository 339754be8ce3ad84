"""Baarda's data snooping: remove the worst observation, adjust again, and repeat."""

from dataclasses import dataclass

import numpy as np

from geoteach.display import ShownAsTable, Table
from geoteach.errors import listing
from geoteach.network.adjustment import adjust, adjust_from
from geoteach.network.assess.quality import w_correlations
from geoteach.network.model.network import Network, control_as_observations
from geoteach.network.model.observations import Observation
from geoteach.network.result.adjustment import Adjustment

_LEAST_LEFT = 1e-4  # of a variance: what twins leave of each other is rounding, and not zero


@dataclass(frozen=True)
class Removal:
    """One round of data snooping.

    Attributes
    ----------
    rows : tuple of int
        The rows removed, counted in the original network: one, or the three of a baseline.
    observation : Observation
        The one with the largest |w|.
    w : float
    rivals : tuple of Observation
        Other suspects that the test cannot tell from it: removing any of them instead would
        have cleared this one too.
    """

    rows: tuple[int, ...]
    observation: Observation
    w: float
    rivals: tuple[Observation, ...]


@dataclass(frozen=True, repr=False)
class Snooping(ShownAsTable):
    """What data snooping removed, and the adjustment of what is left."""

    removed: tuple[Removal, ...]
    result: Adjustment

    def summary(self) -> Table:
        """Return the removals in order."""
        rows = []
        for removal in self.removed:
            label = removal.observation.label
            if len(removal.rows) > 1:
                label += ", with its baseline"
            rivals = listing((rival.label for rival in removal.rivals), 4)
            rows.append([label, removal.w, rivals or "–"])
        table = Table.from_rows(["removed", "w", "cannot be told apart from"], rows)
        title = "Data snooping" if rows else "Data snooping removed nothing"
        return Table(table.columns, 2, title, [f"Afterwards: {self.result.verdict}"])


def snoop(network: Network, *, alpha: float | None = None, most: int = 20) -> Snooping:
    """Remove observations that fail the w-test, one at a time.

    Parameters
    ----------
    network : Network
        Best free or minimally constrained, so that bad control is not blamed on observations.
    alpha : float, optional
        As in `adjust`.
    most : int
        Stop after this many removals.
    """
    result = adjust(control_as_observations(network), alpha=alpha)
    original = np.arange(len(result.observations))
    removed: list[Removal] = []
    while result.quality.suspects and len(removed) < most:
        worst = result.quality.suspects[0]
        rows = _rows_to_remove(result, worst)
        rivals = [result.observations[j] for j in _rivals(result, worst) if j not in rows]
        where = tuple(original[rows].tolist())
        w = float(result.quality.w[worst])
        removed.append(Removal(where, result.observations[worst], w, tuple(rivals)))
        original = np.delete(original, rows)
        result = _adjusted_without(result, rows)
    return Snooping(tuple(removed), result)


def _rows_to_remove(result: Adjustment, worst: int) -> list[int]:
    """Return the row, or its whole baseline unless the other components alone hold a point."""
    baselines = result.solution.equations.baselines
    rows = baselines[(baselines == worst).any(axis=1)].ravel().tolist()
    if rows and np.isfinite(result.quality.w[rows]).all():
        return rows
    return [worst]


def _rivals(result: Adjustment, worst: int) -> list[int]:
    """Return the suspects whose removal would let the worst row pass."""
    quality = result.quality
    rho = w_correlations(result.solution, quality, worst)
    # Without row j, the worst row's w would be (w − ρ·wj) / √(1 − ρ²).
    left = np.abs(quality.w[worst] - rho * quality.w)
    cleared = left <= quality.critical_w * np.sqrt(np.maximum(1 - rho**2, _LEAST_LEFT))
    return [j for j in quality.suspects if cleared[j]]


def _adjusted_without(result: Adjustment, rows: list[int]) -> Adjustment:
    solution = result.solution
    start = np.where(solution.equations.active, solution.state.coordinates, np.nan)
    return adjust_from(result.network.without(rows), result.settings, start)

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
        rows = [
            (
                removal.observation.label
                + (", with its baseline" if len(removal.rows) > 1 else ""),
                removal.w,
                listing((rival.label for rival in removal.rivals), 4) or "–",
            )
            for removal in self.removed
        ]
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
        equations, solution, quality = result._equations, result._solution, result.quality
        worst = quality.suspects[0]
        rows = next((r.tolist() for r in equations.baselines if worst in r), [worst])
        if np.isnan(quality.w[rows]).any():  # the other components are all that holds a point
            rows = [worst]
        rho = w_correlations(equations, solution, quality, worst)
        # Without row j, the worst row's w would be (w − ρ·wj) / √(1 − ρ²).
        left = np.abs(quality.w[worst] - rho * quality.w)
        cleared = left <= quality.critical_w * np.sqrt(np.maximum(1 - rho**2, 1e-4))
        rivals = [result.observations[j] for j in quality.suspects if cleared[j] and j not in rows]
        w, where = float(quality.w[worst]), tuple(original[rows].tolist())
        removed.append(Removal(where, result.observations[worst], w, tuple(rivals)))
        original = np.delete(original, rows)
        start = np.where(equations.active, solution.state.coordinates, np.nan)
        result = adjust_from(result.network.without(rows), result.settings, start)
    return Snooping(tuple(removed), result)

"""Adjust a network, analyse a planned one, or move a result to another datum."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from geoteach.errors import GeoteachError, InputError, NetworkError, listing
from geoteach.frames import WGS84
from geoteach.lsq import noncentrality
from geoteach.network.assess.simulation import simulate
from geoteach.network.model.kinds import KINDS
from geoteach.network.model.network import Network
from geoteach.network.model.observations import fault_in
from geoteach.network.result.adjustment import Adjustment, Settings
from geoteach.network.solve.cofactors import Cofactors
from geoteach.network.solve.datum import Datum, free_motions
from geoteach.network.solve.diagnosis import pieces, require_control_in_each_piece
from geoteach.network.solve.equations import Equations
from geoteach.network.solve.hints import likely_mistake, lookalikes
from geoteach.network.solve.solver import solve
from geoteach.network.solve.start import start_values


def adjust(
    network: Network,
    *,
    datum: Iterable[str] | None = None,
    sigma: str | None = None,
    alpha: float | None = None,
    power: float = 0.8,
) -> Adjustment:
    """Adjust a network by least squares.

    Parameters
    ----------
    network : Network
    datum : iterable of str, optional
        Adjust freely, with no net motion of these points, whatever their roles.
    sigma : {"aposteriori", "apriori"}, optional
        Scale standard deviations by σ̂₀, or trust the stated sigmas. Default: the network's.
    alpha : float, optional
        Significance level of the tests. By default 0.001 for single observations and 0.05
        for the global test.
    power : float
        Probability with which an error of the size of the MDB is to be detected.

    Raises
    ------
    InputError, NetworkError, ConvergenceError
        With the observation or the points at fault.

    Examples
    --------
    >>> from geoteach import Observation, Point
    >>> runs = [Observation("height-difference", "A", "B", v, 0.002) for v in (1.250, 1.254)]
    >>> adjust(Network([Point("A", z=100, role="fixed")], runs)).position("B").round(4)
    array([101.252])
    """
    settings = Settings(sigma or network.sigma, 0.001, 0.05, power)
    if alpha is not None:
        settings = replace(settings, alpha=alpha, global_alpha=alpha)
    if settings.sigma not in ("apriori", "aposteriori"):
        raise InputError(f"sigma is {settings.sigma!r}. Use 'apriori' or 'aposteriori'.")
    noncentrality(settings.alpha, power)  # refuses impossible levels before the long work
    return adjust_from(network if datum is None else network.free(datum), settings)


def adjust_from(
    network: Network, settings: Settings, start: np.ndarray | None = None
) -> Adjustment:
    """Adjust, taking missing coordinates from `start` (k, 3) if it is given."""
    equations = Equations(network)
    equations.require_values()
    groups, alike = pieces(equations), lookalikes(equations.ids)
    try:
        require_control_in_each_piece(equations, groups)
        start = start_values(equations, start)
        geocentric = _is_geocentric(equations, start)
        chosen, remarks = _datum_coordinates(equations)
        solution = solve(equations, start, chosen)
    except GeoteachError as error:
        hints = filter(None, [str(error), alike, likely_mistake(equations)])
        raise type(error)(" ".join(hints)) from None
    result = Adjustment(network, equations, solution, settings, geocentric, ())
    notes = [*network.notes, *(remarks if result.defect else []), *([alike] if alike else [])]
    if result.sigma0 > 10 and (hint := likely_mistake(equations)):
        notes.insert(0, hint)
    if len(groups) > 1:
        notes.append(f"The network is in {len(groups)} pieces, each held by its own control.")
    if unused := [equations.ids[i] for i in np.flatnonzero(~equations.active.any(axis=1))]:
        notes.append(f"Listed but not observed, so not in the result: {listing(unused)}.")
    return replace(result, notes=tuple(notes))


def preanalyse(network: Network, *, alpha: float | None = None, power: float = 0.8) -> Adjustment:
    """Predict the precision and reliability of a network before it is measured.

    Parameters
    ----------
    network : Network
        With coordinates for every point and a sigma for every observation. Values are ignored.
    alpha, power
        As in `adjust`.

    Returns
    -------
    Adjustment
        Of error-free observations, a priori: read its ellipses, redundancy numbers and MDBs.
    """
    result = adjust(simulate(network, None), sigma="apriori", alpha=alpha, power=power)
    return replace(result, settings=replace(result.settings, planned=True))


def change_datum(result: Adjustment, datum: Iterable[str] | None = None) -> Adjustment:
    """Move a free or minimally constrained result to other datum points (S-transformation).

    Parameters
    ----------
    result : Adjustment
    datum : iterable of str, optional
        The points that get no net motion; all by default.

    Raises
    ------
    NetworkError
        If the control has bent the network, or the points cannot define the datum.
    """
    network, old = result.network.free(datum), result._solution
    equations = Equations(network)
    nothing_fixed = np.zeros(equations.size, dtype=bool)
    same_rows = len(equations.value) == len(old.residuals)
    A = equations.evaluate(old.state)[1] if same_rows else None
    G = None if A is None else free_motions(equations, old.state, A, nothing_fixed)
    if G is None or G.shape[1] != result.defect + result._equations.fixed.sum():
        raise NetworkError(
            "This result has weighted control, or more fixed coordinates than its defect, and "
            "no change of datum undoes their strain. Use adjust(network, datum=...) instead."
        )
    new = Datum.on(equations, old.state, G, equations.datum)
    corrections = np.where(equations.datum, old.state.coordinates - equations.given, 0)
    state = equations.moved(old.state, new.shift(equations.per_column(corrections)))
    if np.abs((equations.misclosures(state) - old.residuals) / equations.sigma).max() > 1e-4:
        # The S-transformation is linear, and so large a rotation would distort the network.
        return adjust_from(network, result.settings, state.coordinates)
    solution = replace(old, state=state, cofactors=Cofactors(old.cofactors.pinned, new))
    notes = tuple(note for note in result.notes if note != _ALL_DATUM)
    return Adjustment(network, equations, solution, result.settings, result.geocentric, notes)


_ALL_DATUM = (
    "No point is fixed, weighted or datum, so every point with coordinates is a datum point."
)


def _datum_coordinates(equations: Equations) -> tuple[np.ndarray, list[str]]:
    """Return the coordinates that define a free datum, and remarks if we chose them."""
    controlled = equations.fixed.any() or equations.datum.any() or (equations.target < 0).any()
    known = equations.active & np.isfinite(equations.given)
    chosen, remarks = (
        (equations.datum, []) if controlled else (known, [_ALL_DATUM] * bool(known.any()))
    )
    observed = np.array([axis in equations.rows for axis in "xyz"])
    if (local := equations.active.any(axis=0) & ~known.any(axis=0) & ~observed).any():
        axes = ", ".join(np.array(list("xyz"))[local])
        remarks.append(f"No point has a given {axes}, so the results are in a local frame.")
        chosen = chosen | (equations.active & local)
    return chosen, remarks


def _is_geocentric(equations: Equations, coordinates: np.ndarray) -> bool:
    """Judge whether x, y, z are Earth-centred, and refuse observations that then make no sense."""
    upright = equations.lift != 0
    for name, rows in equations.rows.items():
        upright[rows] |= KINDS[name].needs_vertical
    geocentric = equations.network.geocentric
    if geocentric is None:
        points = coordinates[equations.active.all(axis=1)]
        geocentric = (
            len(points) > 0
            and np.linalg.norm(points, axis=1).min() > 6e6
            and np.abs(WGS84.to_geodetic(points).height - 4000).max() < 5000
            # Grid coordinates with heights can, by chance, look like a place on the equator.
            and (np.abs(points[:, 2]).max() > 9000 or not upright.any())
        )
    if geocentric and upright.any():
        raise fault_in(
            equations.observations[int(np.argmax(upright))],
            "needs z to point up, but the coordinates are geocentric. Turn the coordinates and "
            "baselines into local east, north, up first.",
        )
    return bool(geocentric)

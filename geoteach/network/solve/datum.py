"""The datum defect of a network, and the S-transformation that removes it."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse

from geoteach.errors import NetworkError, listing
from geoteach.network.solve.equations import Equations, State

_MOTIONS = [f"a shift in {axis}" for axis in "xyz"] + ["a tilt"] * 2 + ["a rotation"]
_MOTIONS += ["a change of scale"] * 2


def candidate_motions(equations: Equations, state: State) -> np.ndarray:
    """Return the shifts, rotations and scalings (of x-y and of z) as columns, shape (m, 8).

    This is Eᵀ, centred and scaled so that its entries are near 1 wherever the network lies.
    """
    active = equations.active
    centre = state.coordinates.sum(axis=0) / np.maximum(active.sum(axis=0), 1)
    reduced = np.where(active, state.coordinates - centre, 0)
    extent = np.abs(reduced).max() or 1.0
    x, y, z = reduced.T / extent
    o, l = np.zeros_like(x), np.ones_like(x)
    shifts = [(l, o, o), (o, l, o), (o, o, l)]
    motions = [*shifts, (o, -z, y), (z, o, -x), (-y, x, o), (x, y, o), (o, o, z)]
    G = np.column_stack([equations.per_column(np.transpose(motion)) for motion in motions])
    # Turning the network turns every direction set with it.
    G[equations.coordinate_count :, 5] = -np.linalg.det(equations.to_compass) / extent
    return G


def free_motions(
    equations: Equations, state: State, A: sparse.csr_array, fixed: np.ndarray
) -> np.ndarray:
    """Return a basis G (m, d) of the motions that change no observation and no fixed column."""
    basis = linalg.orth(candidate_motions(equations, state), rcond=1e-10)
    basis /= np.abs(basis).max(axis=0)
    is_coordinate = equations.per_column(np.ones(equations.active.shape))
    row_size = abs(A) @ is_coordinate
    effects = np.vstack([A @ basis / row_size[:, None], basis[fixed]])
    _, singular, Vt = np.linalg.svd(np.linalg.qr(effects, mode="r"))
    G = basis @ Vt[np.sum(singular > 1e-9) :].T
    G[fixed] = 0
    return G


def pinned_columns(equations: Equations, G: np.ndarray) -> np.ndarray:
    """Choose d coordinates, well apart, which stop the d motions if they are held."""
    if not G.shape[1]:
        return np.zeros(0, dtype=int)
    return linalg.qr(G[: equations.coordinate_count].T, mode="r", pivoting=True)[1][: G.shape[1]]


@dataclass(frozen=True)
class Datum:
    """The S-transformation T = I − G·H, with G = Eᵀ and H = (E·S·Eᵀ)⁻¹·E·S."""

    G: np.ndarray
    H: np.ndarray

    @classmethod
    def on(cls, equations: Equations, state: State, G: np.ndarray, chosen: np.ndarray) -> "Datum":
        """Give the `chosen` coordinates (k, 3) no net motion, or say why they cannot serve."""
        selected = equations.per_column(chosen)
        H = np.zeros(G.T.shape)
        if G.shape[1]:
            _, singular, Vt = np.linalg.svd(np.linalg.qr(G[selected], mode="r"))
            if (rank := np.sum(singular > 1e-8)) < G.shape[1]:
                raise _too_weak(equations, state, G @ Vt[rank:].T, chosen)
            H[:, selected] = np.linalg.pinv(G[selected])
        return cls(G, H)

    def shift(self, corrections: np.ndarray) -> np.ndarray:
        """Return the motion to add to the corrections so that they meet the datum conditions."""
        return -self.G @ (self.H @ corrections)


def _too_weak(
    equations: Equations, state: State, left: np.ndarray, chosen: np.ndarray
) -> NetworkError:
    candidates = candidate_motions(equations, state)
    names, explained = [], 0
    # Add the motions one by one; each that explains one more of those left gives it its name.
    for count, name in enumerate(_MOTIONS, 1):
        span = linalg.orth(candidates[:, :count], rcond=1e-10)
        outside = np.linalg.matrix_rank(left - span @ (span.T @ left), tol=1e-7)
        names += [name] * int(left.shape[1] - outside - explained)
        explained = left.shape[1] - int(outside)
    control = [equations.ids[i] for i in np.flatnonzero((chosen | equations.fixed).any(axis=1))]
    held = f"With the datum resting on {listing(control)}, the" if control else "The"
    return NetworkError(
        f"The datum does not fix the defect. {held} network can still undergo "
        f"{' and '.join(dict.fromkeys(names))} without changing any observation. Fix more "
        "coordinates, or give more points the role 'datum' (--datum on the command line)."
    )

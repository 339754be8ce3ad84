"""Estimate a Helmert transformation from points known in two frames."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from geoteach.display import ShownAsTable, Table, fixed
from geoteach.errors import ConvergenceError, InputError
from geoteach.frames.helmert import PARAMETER_NAMES, Helmert
from geoteach.frames.rotation import (
    GENERATORS,
    exact_rotation,
    in_convention,
    rotation_angles,
    rotation_derivatives,
)
from geoteach.frames.similarity import check_geometry, closed_form, mirror_notes
from geoteach.frames.whitening import Whitener, whitener
from geoteach.units import ARCSEC

_MOST_ITERATIONS = 50  # equal weights need one, and unequal ones a few
# The iteration ends when no point moves by so many metres, plus rounding in a figure this large.
_TOLERANCE, _ROUNDING = 1e-8, 1e-13
_COLLAPSED = 1e-6  # of the target's size: the best fit shrinks the source to a point
_GIMBAL_LOCK = 1e-9  # cos ry: rx and rz then turn about the same axis
_NO_HEIGHT = 9000  # metres: no mountain is so high
_TIE_DECIMALS = 7  # residuals that agree so far, in metres, keep the order of their points


@dataclass(frozen=True, eq=False)
class PointPairs:
    """Points known in two frames.

    Attributes
    ----------
    ids : tuple of str
    source, target : ndarray, shape (k, 3) or (k, 2)
        Metres.
    sigma : ndarray, shape (k,), or None
        Standard deviation of each point's coordinates in metres.
    notes : tuple of str
        Harmless remarks from reading them.
    warnings : tuple of str
        What may make a fit wrong, each with a remedy.
    reading : tuple of str
        Which column became what.
    """

    ids: tuple[str, ...]
    source: np.ndarray
    target: np.ndarray
    sigma: np.ndarray | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    reading: tuple[str, ...] = ()

    def fit(
        self, *, convention: str, parameters: int | None = None, centred: bool = False
    ) -> "HelmertFit":
        """Fit a transformation to these points; see `fit_helmert`."""
        fit = fit_helmert(
            self.source,
            self.target,
            convention=convention,
            parameters=parameters,
            sigma=self.sigma,
            centred=centred,
            ids=self.ids,
        )
        notes = (*fit.notes, *self.notes)
        warnings = (*self.warnings, *fit.warnings)
        if parameters == 4 and np.abs(self.source[:, 2:]).max(initial=0) > _NO_HEIGHT:
            warnings += (
                "The points look geocentric, and four parameters fit only their x and y. "
                "Use 3 or 7 parameters, or give map coordinates.",
            )
        return replace(fit, notes=notes, warnings=warnings, reading=self.reading)


@dataclass(frozen=True, repr=False, eq=False)
class HelmertFit(ShownAsTable):
    """A fitted transformation.

    Attributes
    ----------
    helmert : Helmert
        The transformation, with exact rotations.
    estimated : tuple of int
        Which of tx, ty, tz, rx, ry, rz, scale were estimated, counting from 0.
    cofactor : ndarray, shape (7, 7)
        Of those seven, in metres, arcseconds and ppm; zero where not estimated.
    residuals : ndarray, shape (k, 3) or (k, 2)
        Target minus transformed source, in metres.
    omega : float
        eᵀΣ⁻¹e, or eᵀe in m² if the fit is not `weighted`.
    notes : tuple of str
        Remarks on the fit, such as a lack of redundancy.
    warnings : tuple of str
        What may have made the fit wrong, each with a remedy. Empty for clean input.
    reading : tuple of str
        How the files were read.
    """

    helmert: Helmert
    estimated: tuple[int, ...]
    cofactor: np.ndarray
    ids: tuple[str, ...]
    residuals: np.ndarray
    omega: float
    dof: int
    weighted: bool
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    reading: tuple[str, ...] = ()

    @property
    def sigma0(self) -> float:
        """σ̂₀: in metres without sigmas, a pure number with them, NaN without redundancy."""
        return math.sqrt(self.omega / self.dof) if self.dof else math.nan

    @property
    def values(self) -> np.ndarray:
        """The seven parameters in metres, arcseconds and ppm."""
        h = self.helmert
        return np.array([*h.translation, *h.rotation_arcsec, h.scale_ppm])

    @property
    def covariance(self) -> np.ndarray:
        """Covariance of `values`: a posteriori, or a priori if only that is to be had."""
        if self.weighted and not self.dof:
            return self.cofactor.copy()
        return self.sigma0**2 * self.cofactor

    @property
    def std(self) -> np.ndarray:
        """Standard deviations of `values`."""
        return np.sqrt(np.diag(self.covariance))

    @property
    def correlation(self) -> np.ndarray:
        """Correlation matrix of the estimated parameters."""
        cofactor = self.cofactor[np.ix_(self.estimated, self.estimated)]
        return cofactor / np.sqrt(np.outer(np.diag(cofactor), np.diag(cofactor)))

    def to_proj(self) -> str:
        """Return a PROJ string that reproduces the fit; a plane fit leaves heights alone."""
        if len(self.estimated) != 4:
            return self.helmert.to_proj()
        x, y = self.helmert.apply([0, 0])
        M = self.helmert.matrix
        theta = math.atan2(M[0, 1], M[0, 0]) / ARCSEC
        scale = math.hypot(M[0, 1], M[0, 0])
        return f"+proj=helmert +x={x:z.15g} +y={y:z.15g} +theta={theta:z.15g} +s={scale:.15g}"

    def summary(self) -> Table:
        """Return the estimated parameters and their standard deviations."""
        chosen = list(self.estimated)
        columns = {
            "parameter": [PARAMETER_NAMES[i] for i in chosen],
            "estimate": self.values[chosen],
            "standard deviation": self.std[chosen],
        }
        notes = [note for note in self.notes if note not in self.warnings]
        if self.dof:
            unit = "" if self.weighted else " m"
            notes.append(f"σ̂₀ = {fixed(self.sigma0, 4)}{unit}, degrees of freedom: {self.dof}")
        title = f"Helmert fit to {len(self.ids)} points, {self.helmert.convention}"
        return Table(columns, 4, title, [*notes, *self.reading], self.warnings)

    def residual_table(self) -> Table:
        """Return each point's residuals in millimetres, longest first."""
        lengths = np.linalg.norm(self.residuals, axis=1)
        order = np.argsort(-lengths.round(_TIE_DECIMALS), kind="stable")
        parts = {f"e{a} (mm)": 1000 * e[order] for a, e in zip("xyz", self.residuals.T)}
        ids = [self.ids[i] for i in order]
        return Table({"point": ids, **parts, "length (mm)": 1000 * lengths[order]}, 1)


def fit_helmert(
    source: ArrayLike,
    target: ArrayLike,
    *,
    convention: str,
    parameters: int | None = None,
    sigma: ArrayLike | None = None,
    covariance: ArrayLike | None = None,
    centred: bool = False,
    ids: Sequence[str] | None = None,
) -> HelmertFit:
    """Fit a Helmert transformation by least squares, for rotations of any size.

    Parameters
    ----------
    source, target : array_like, shape (k, 3) or (k, 2)
        The same points in both frames, in metres. The source is taken as free of error.
    convention : {"coordinate-frame", "position-vector"}
    parameters : {3, 4, 7}, optional
        Translation only, plane similarity on x and y, or spatial similarity. By default 7
        for points in space and 4 for points in the plane.
    sigma : array_like, optional
        Standard deviations of the target in metres: one, one per point, or one per coordinate.
    covariance : array_like, optional
        In m², instead of `sigma`: a matrix per point, or one matrix for x1, y1, z1, x2, ...
    centred : bool
        Turn and scale about the centroid of the source (Molodensky-Badekas).
    ids : sequence of str, optional
        Names for the residuals; 1, 2, 3, ... by default.

    Raises
    ------
    InputError
        For too few, coincident or collinear points.
    """
    X, Y = np.asarray(source, dtype=float), np.asarray(target, dtype=float)
    if X.shape != Y.shape or X.shape[1:] not in ((2,), (3,)) or not np.isfinite([X, Y]).all():
        raise InputError(
            f"Source has shape {X.shape} and target {Y.shape}. Give the same points in both, "
            "one per row, each with two or three finite coordinates."
        )
    names = tuple(map(str, range(1, len(X) + 1) if ids is None else ids))
    if len(names) != len(X):
        raise InputError(f"There are {len(names)} ids for {len(X)} points. Give one each.")
    parameters = parameters or (7 if X.shape[1] == 3 else 4)
    notes = []
    if parameters == 4 and X.shape[1] == 3:
        X, Y = X[:, :2], Y[:, :2]
        notes.append("Four parameters describe the plane, so z was not used.")
    check_geometry(X, Y, parameters)
    dim = X.shape[1]
    estimated = {3: list(range(dim)), 4: [0, 1, 5, 6], 7: list(range(7))}[parameters]
    whiten = whitener(sigma, covariance, X.shape)

    # Working about the centroids keeps the normal matrix well conditioned.
    x = _in_space(X - X.mean(axis=0))
    y = _in_space(Y - Y.mean(axis=0))
    t, R, scale, A = _iterate(x, y, dim, estimated, whiten)
    residuals = (y - t - scale * x @ R.T)[:, :dim]

    # Express the result, and its cofactors, about the centre that was asked for.
    centroid = _in_space(X.mean(axis=0))
    centre = tuple(centroid) if centred else (0, 0, 0)
    angles = rotation_angles(in_convention(R, convention))
    unshifted = Helmert(
        (0, 0, 0), tuple(angles / ARCSEC), (scale - 1) * 1e6, convention=convention, centre=centre
    )
    shift = _in_space(Y.mean(axis=0) - unshifted.apply(X.mean(axis=0))) + t
    helmert = replace(unshifted, translation=tuple(shift))
    cofactor = np.zeros((7, 7))
    cofactor[np.ix_(estimated, estimated)] = np.linalg.inv(A.T @ A)
    J = _reported_by_internal(centre - centroid, R, scale, angles, convention)

    dof = X.size - len(estimated)
    mirrored = tuple(mirror_notes(x[:, :dim], y[:, :dim]))
    notes += mirrored  # where programs that know no warnings look for it
    if not dof:
        notes.append("There is no redundancy: the fit is exact and nothing can be tested.")
    if np.isnan(J).any():
        notes.append("With ry at ±90°, rx and rz turn about one axis and have no precision.")
    omega = float(np.sum(whiten(residuals[:, :, None]) ** 2))
    weighted = sigma is not None or covariance is not None
    cofactor = J @ cofactor @ J.T
    return HelmertFit(
        helmert,
        tuple(estimated),
        cofactor,
        names,
        residuals,
        omega,
        dof,
        weighted,
        tuple(notes),
        mirrored,
    )


def _in_space(points: np.ndarray) -> np.ndarray:
    """Give points in the plane a z of zero."""
    padded = np.zeros((*points.shape[:-1], 3))
    padded[..., : points.shape[-1]] = points
    return padded


def _iterate(
    x: np.ndarray, y: np.ndarray, dim: int, estimated: list[int], whiten: Whitener
) -> tuple[np.ndarray, np.ndarray, float, np.ndarray]:
    """Fit y = t + scale·R·x to centred points; return t, R, scale and the whitened A."""
    t, R, scale = np.zeros(3), np.eye(3), 1.0
    if len(estimated) > dim:  # more than a translation
        R[:dim, :dim], scale = closed_form(x[:, :dim], y[:, :dim])
        if scale * np.linalg.norm(x) < _COLLAPSED * np.linalg.norm(y):
            raise InputError(
                "No rotation brings the points nearer to their targets. They may be mirrored "
                "(swapped axes) or wrongly paired. Check both."
            )
    for _ in range(_MOST_ITERATIONS):
        design = _design(x, R, scale)[:, :dim][:, :, estimated]
        misfit = y - t - scale * x @ R.T
        A = whiten(design)
        c = A.T @ whiten(misfit[:, :dim, None])[:, 0]
        step = np.zeros(7)
        step[estimated] = np.linalg.solve(A.T @ A, c)
        t = t + step[:3]
        R = exact_rotation(step[3:6]) @ R
        scale = scale + step[6]
        if np.abs(design @ step[estimated]).max() < _TOLERANCE + _ROUNDING * np.abs(y).max():
            return t, R, scale, A
    raise ConvergenceError("The fit did not converge. Check that the rows are paired rightly.")


def _design(x: np.ndarray, R: np.ndarray, scale: float) -> np.ndarray:
    """Return the derivatives of t + scale·R·x by t, three small turns and the scale: (k, 3, 7)."""
    shifts = np.broadcast_to(np.eye(3), (len(x), 3, 3))
    rotations = scale * np.einsum("aij,kj->kia", GENERATORS @ R, x)
    return np.concatenate([shifts, rotations, (x @ R.T)[:, :, None]], axis=2)


def _reported_by_internal(
    lever: np.ndarray, R: np.ndarray, scale: float, angles: np.ndarray, convention: str
) -> np.ndarray:
    """Return the Jacobian from centroid shift, small turns and scale to the seven parameters."""
    J = np.zeros((7, 7))
    J[:3] = _design(lever[None], R, scale)[0]
    by_angle = in_convention(rotation_derivatives(angles), convention) @ R.T
    turns_by_angle = np.einsum("tij,aij->ta", GENERATORS, by_angle) / 2
    locked = abs(math.cos(angles[1])) < _GIMBAL_LOCK
    J[3:6, 3:6] = np.nan if locked else np.linalg.inv(turns_by_angle) / ARCSEC
    J[6, 6] = 1e6
    return J

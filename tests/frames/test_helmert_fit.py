import numpy as np
import pytest
from networks import covariance
from numpy.testing import assert_allclose
from pyproj import Transformer
from scipy import linalg, optimize
from scipy.spatial.transform import Rotation

from geoteach import Helmert, InputError, datasets, fit_helmert

FRAME = "coordinate-frame"
POINTS = np.random.default_rng(0).uniform(-500, 500, (7, 3)) + [3000, 1000, 200]


def by_proj(fit, points):
    return np.transpose(Transformer.from_pipeline(fit.to_proj()).transform(*points.T))


@pytest.mark.parametrize("convention", [FRAME, "position-vector"])
@pytest.mark.parametrize("flat", [False, True])
@pytest.mark.parametrize(
    "degrees", [(0.001, 0, 0), (20, -50, 170), (179, 10, -100), (30, 90, 40), (0, -90, 0)]
)
def test_any_rotation_is_recovered_even_from_coplanar_points(convention, flat, degrees):
    source = POINTS * [1, 1, not flat]
    R = Rotation.from_euler("XYZ", degrees, degrees=True).as_matrix().T
    target = [10, -20, 30] + 1.7 * source @ R.T
    fit = fit_helmert(source, target, convention=convention)
    assert_allclose(fit.helmert.matrix, 1.7 * R, atol=1e-10)
    assert_allclose(by_proj(fit, source), target, atol=1e-6)


@pytest.mark.parametrize("convention", [FRAME, "position-vector"])
@pytest.mark.parametrize("centred", [False, True])
@pytest.mark.parametrize("weights", ["per point", "per coordinate", "blocks", "full"])
def test_weighted_fits_equal_a_general_optimiser(convention, centred, weights):
    rng, centre = np.random.default_rng(1), POINTS.mean(axis=0) * centred
    sigma, blocks = rng.uniform(0.01, 0.1, (7, 3)), [covariance(rng) for _ in range(7)]
    full = covariance(rng, 21)
    options, matrix = {
        "per point": ({"sigma": sigma[:, 0]}, np.diag(np.repeat(sigma[:, 0], 3) ** 2)),
        "per coordinate": ({"sigma": sigma}, np.diag(sigma.ravel() ** 2)),
        "blocks": ({"covariance": blocks}, linalg.block_diag(*blocks)),
        "full": ({"covariance": full}, full),
    }[weights]

    def model(p):
        return Helmert(p[:3], p[3:6], p[6], convention=convention, centre=centre).apply(POINTS)

    true, root = np.array([10, 20, 30, 50_000, -80_000, 200_000, 300.0]), np.linalg.cholesky(matrix)
    target = model(true) + (root @ rng.normal(size=21)).reshape(7, 3)
    best = optimize.least_squares(
        lambda p: np.linalg.solve(root, (target - model(p)).ravel()),
        true,
        "3-point",
        xtol=1e-14,
        ftol=1e-14,
    )
    fit = fit_helmert(POINTS, target, convention=convention, centred=centred, **options)
    cofactor = np.linalg.inv(best.jac.T @ best.jac)
    std = np.sqrt(cofactor.diagonal())
    assert_allclose((fit.values - best.x) / std, 0, atol=1e-3)
    assert_allclose((fit.cofactor - cofactor) / np.outer(std, std), 0, atol=1e-4)
    assert_allclose(fit.omega, 2 * best.cost, rtol=1e-6)


@pytest.mark.parametrize("convention", [FRAME, "position-vector"])
def test_the_plane_fit_equals_complex_regression(convention):
    z = POINTS[:, 0] + 1j * POINTS[:, 1]
    w = (-0.6 + 0.9j) * z + 5e5 + np.random.default_rng(2).normal(0, 0.02, 7)
    fitted = np.polyval(np.polyfit(z, w, 1), z)
    fit = fit_helmert(POINTS[:, :2], np.column_stack([w.real, w.imag]), convention=convention)
    assert_allclose(
        by_proj(fit, POINTS),
        np.column_stack([fitted.real, fitted.imag, POINTS[:, 2]]),
        rtol=0,
        atol=1e-6,
    )
    assert (fit.dof, fit.estimated) == (10, (0, 1, 5, 6))
    assert_allclose(fit.omega, np.sum(np.abs(w - fitted) ** 2), rtol=1e-6)


def test_a_mirrored_square_fits_no_rotation_at_all():
    square = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
    with pytest.raises(InputError, match="mirrored"):
        fit_helmert(square, square[:, ::-1], convention=FRAME)


def test_the_swedish_parameters():
    fit = datasets.sweden().fit(convention=FRAME)
    assert_allclose(
        fit.values, [-419.5684, -99.2460, -591.4559, 0.8502, 1.8141, -7.8535, 1.0237], atol=6e-5
    )
    assert not fit.notes


@pytest.mark.parametrize(
    ("source", "parameters", "reason"),
    [
        (POINTS[:2], 7, "at least 3"),
        (POINTS[:1], 4, "at least 2"),
        (POINTS[[0, 0, 0]], 7, "coincide"),
        (np.outer([0, 1, 2.5, 4], [31.7, 42.1, 5.3]).round(3) + 6e6, 7, "collinear"),
        (POINTS[:, :2], 7, "need z"),
        (POINTS, 5, "3, 4 or 7"),
    ],
)
def test_hopeless_geometry_is_refused(source, parameters, reason):
    with pytest.raises(InputError, match=reason):
        fit_helmert(source, source + 1, convention=FRAME, parameters=parameters)


@pytest.mark.parametrize(
    "source",
    [POINTS, POINTS * [1, 1, 0], POINTS[:, :2]],
)
def test_swapped_axes_are_pointed_out_and_never_fitted(source):
    fit = fit_helmert(source, source[:, [1, 0, 2][: source.shape[1]]], convention=FRAME)
    assert np.linalg.det(fit.helmert.matrix) > 0
    assert "mirrored" in fit.notes[0]

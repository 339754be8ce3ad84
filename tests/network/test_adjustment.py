from dataclasses import replace

import numpy as np
import pytest
import sympy as sp
from networks import grid, plan, sights, survey
from numpy.testing import assert_allclose
from scipy import optimize

from geoteach import Network, NetworkError, Observation, Point, adjust, datasets, lsq
from geoteach.frames import WGS84, enu_rotation
from geoteach.network import (
    Correlated,
    baseline_covariance,
    change_datum,
    linearise,
    observed_position,
    preanalyse,
    sigma_direction,
    sigma_distance,
    simulate,
)
from geoteach.network.model.kinds import KINDS
from geoteach.network.model.network import AXES
from geoteach.symbolic import observation_model

DEFECTS = [
    (("height-difference",), 1),
    (("distance",), 3),
    (("direction",), 4),
    (("angle",), 4),
    (("azimuth",), 3),
    (("azimuth", "distance"), 2),
    (("slope-distance",), 6),
    (("baseline",), 3),
    (("direction", "zenith-angle"), 5),
    (("direction", "height-difference"), 5),
    (("direction", "slope-distance", "zenith-angle", "height-difference"), 4),
]


@pytest.mark.parametrize("kind", KINDS)
def test_values_and_jacobians_equal_sympy(kind):
    xyz = np.array([[10.0, 20, 3], [-140, 95, 31], [77, -60, 12]])
    count = KINDS[kind].points
    observation = Observation(kind, "i", "j" * (count > 1), 1.0, 1.0, "k" * (count > 2))
    network = Network([Point(name, *row) for name, row in zip("ijk", xyz)], [observation])
    model = observation_model(kind)
    at = {
        sp.Symbol(f"{a}_{p}", real=True): v
        for p, row in zip("ijk", xyz)
        for a, v in zip("xyz", row)
    }
    unknowns = [s for s in at if s in model.free_symbols] + list(model.free_symbols - at.keys())
    at[sp.Symbol("omega", real=True)] = 0
    assert_allclose(
        linearise(network).A[0], [float(model.diff(s).subs(at)) for s in unknowns], atol=1e-14
    )
    value = simulate(network, None).observations[0].value
    assert_allclose(np.exp(1j * value), np.exp(1j * float(model.subs(at))))


@pytest.mark.parametrize(("kinds", "defect"), DEFECTS)
def test_free_networks_equal_the_dense_formulas(kinds, defect):
    network = survey(*kinds)
    result = adjust(network, sigma="apriori")
    assert result.defect == defect
    assert_dense(network, result)


@pytest.mark.parametrize(
    "kinds", [("direction", "distance"), ("baseline",), ("height-difference",)]
)
@pytest.mark.parametrize("roles", [{}, {"0.0": "fixed", "11.11": "fixed"}])
def test_mid_sized_networks_equal_the_dense_formulas(kinds, roles):
    network = grid(12, kinds).with_roles(roles)
    assert_dense(network, adjust(network, sigma="apriori"))


def test_entries_that_are_zero_by_symmetry_are_still_found():
    network = grid(9, ("distance", "direction"), jitter=0)
    network = simulate(network, None)
    assert_dense(network, adjust(network, sigma="apriori"))


def assert_dense(network, result):
    """Compare with the pseudoinverse at the solution, orientations eliminated first."""
    solved = np.zeros((len(result.ids), 3))
    solved[:, ["xyz".index(axis) for axis in result.axes]] = result.coordinates
    A, y, P = linearise(network.with_coordinates(dict(zip(result.ids, solved))))
    m = A.shape[1] - len(result.orientations)
    A, W = A[:, :m], A[:, m:]
    reduced = P - P @ W @ np.linalg.inv(W.T @ P @ W) @ W.T @ P
    Q = np.linalg.pinv(A.T @ reduced @ A, rcond=1e-11, hermitian=True)
    M = reduced - reduced @ A @ Q @ A.T @ reduced
    free = np.array([p.role != "fixed" for p in network.points])
    assert_allclose(Q @ A.T @ reduced @ y, 0, atol=1e-7)
    assert_allclose(result.omega, y @ M @ y, rtol=1e-6, atol=1e-9)
    assert_allclose(result.std[free].ravel(), np.sqrt(Q.diagonal()), rtol=1e-5)
    assert_allclose(result.covariance(*np.array(result.ids)[free]), Q, atol=1e-5 * Q.max())
    assert_allclose(result.quality.redundancy, np.linalg.solve(P, M).diagonal(), atol=1e-5)
    assert_allclose(result.quality.redundancy.sum(), result.dof)
    assert_allclose(result.quality.w, M @ y / np.sqrt(M.diagonal()), atol=1e-4)
    for test in result.quality.baselines:
        rows = slice(test.row, test.row + 3)
        assert_allclose(
            test.T, (M @ y)[rows] @ np.linalg.solve(M[rows, rows], (M @ y)[rows]) / 3, atol=1e-6
        )
    if result.defect:  # the corrections contain no invisible motion
        xi = result.corrections.ravel()
        assert_allclose(Q @ A.T @ reduced @ A @ xi, xi, atol=1e-6)


def test_a_mixed_network_equals_a_general_optimiser():
    truth = plan(count=3).coordinates
    lines = [("A", "C"), ("B", "C")]
    heights = {"instrument_height": 1.6, "target_height": 0.2}
    observations = [
        o for kind in ("slope-distance", "zenith-angle") for o in sights(kind, lines, **heights)
    ]
    points = [
        Point(name, *xyz, role="fixed" if name < "C" else "adjusted")
        for name, xyz in zip("ABC", truth)
    ]
    network = simulate(Network(points, observations + sights("azimuth", lines)), 4)

    def misfits(C):
        east, north, up = (C + [0, 0, 0.2] - truth[:2] - [0, 0, 1.6]).T
        length = np.sqrt(east**2 + north**2 + up**2)
        computed = [*length, *np.arccos(up / length), *np.arctan2(east, north) % (2 * np.pi)]
        return [(o.value - value) / o.sigma for o, value in zip(network.observations, computed)]

    best = optimize.least_squares(misfits, truth[2], xtol=1e-15)
    assert_allclose(adjust(network).position("C"), best.x, rtol=0, atol=1e-6)
    second_face = [
        2 * np.pi - o.value if o.kind == "zenith-angle" else o.value for o in network.observations
    ]
    assert_allclose(
        adjust(network.with_values(second_face)).position("C"), best.x, rtol=0, atol=1e-6
    )


@pytest.mark.parametrize("seed", range(4))
def test_residuals_ignore_datum_row_order_and_a_shift_of_6000_km(seed):
    network, rng = survey("direction", "distance", seed=seed), np.random.default_rng(seed)
    inner = adjust(network)
    for roles in (
        {"A": "datum", "D": "datum"},
        {"B": "fixed", "E": "datum"},
        {"C": "fixed", "F": "fixed x"},
        {"A": "datum x", "B": "datum y", "C": "datum"},
    ):
        other = adjust(network.with_roles(roles))
        assert_allclose(other.residuals, inner.residuals, atol=1e-8)
        assert_allclose(other.sigma0, inner.sigma0, rtol=1e-7)
        assert np.trace(other.covariance()) > np.trace(inner.covariance())
    order = rng.permutation(len(network.observations))
    shuffled = adjust(Network(network.points[::-1], [network.observations[i] for i in order]))
    assert_allclose(shuffled.residuals, inner.residuals[order], atol=1e-8)
    far = adjust(
        network.with_coordinates(dict(zip(network.ids, network.coordinates + [6e6, 6e6, 0])))
    )
    assert_allclose(far.residuals, inner.residuals, atol=1e-8)
    assert_allclose(far.coordinates - 6e6, inner.coordinates, rtol=0, atol=1e-7)
    assert_allclose(far.std, inner.std, rtol=1e-6)


def test_one_fixed_point_leaves_the_rotation():
    result = adjust(survey("distance").with_roles({"A": "fixed", "B": "datum", "C": "datum"}))
    assert result.defect == 1
    assert not result.corrections[0].any() and not result.std[0].any()
    lever, moved = result.coordinates[1:3] - result.coordinates[0], result.corrections[1:3]
    assert abs(np.sum(lever[:, 0] * moved[:, 1] - lever[:, 1] * moved[:, 0])) < 1e-5


def test_weighted_control_equals_appended_rows():
    network = datasets.trilateration()
    A, y, P = linearise(network)
    K = np.eye(12)[[0, 1, 4, 5, 11]]
    dense = lsq.gauss_markov(
        np.vstack([A, K]), np.append(y, np.zeros(5)), np.append(P.diagonal(), [0.02**-2] * 5)
    )
    result = adjust(
        network.with_roles({"1": "weighted", "3": "weighted", "6": "weighted y"}, sigma=0.02)
    )
    assert_allclose(result.corrections.ravel(), dense.xi, atol=1e-7)
    assert_allclose(result.covariance(), dense.covariance, atol=1e-8)


def test_correlation_across_observations_of_different_kinds():
    C = np.array([[4.0, 3], [3, 9]]) * 1e-6
    group = Correlated(
        [Observation("height-difference", "A", "B", 1.0), Observation("z", "B", value=11.01)], C
    )
    result = adjust(Network([Point("A", z=10, role="fixed")], [group]))
    weights = np.linalg.inv(C).sum(axis=0)
    assert_allclose(result.position("B"), weights @ [11, 11.01] / weights.sum(), rtol=0, atol=1e-9)


@pytest.mark.parametrize(
    "roles", [{}, {"A": "fixed", "B": "fixed y"}, {"A": "fixed", "B": "datum"}]
)
@pytest.mark.parametrize("spoil", [0, 20])
def test_changing_the_datum_equals_adjusting_again(roles, spoil):
    network = survey("direction", "distance")
    network = network.with_coordinates({"C": network.coordinates[2] + spoil})
    moved, again = (
        change_datum(adjust(network.with_roles(roles)), ["C", "E"]),
        adjust(network, datum=["C", "E"]),
    )
    assert_allclose(moved.coordinates, again.coordinates, rtol=0, atol=1e-6)
    assert_allclose(moved.std, again.std, rtol=1e-3, atol=1e-7)
    assert (moved.dof, moved.defect) == (again.dof, 3)


@pytest.mark.parametrize("role", ["fixed", "weighted"])
def test_a_strained_result_has_no_other_datum(role):
    with pytest.raises(NetworkError, match="strain"):
        change_datum(adjust(survey("distance").with_roles({"A": role, "B": role}, sigma=0.01)))


@pytest.mark.parametrize("axes", AXES)
@pytest.mark.parametrize("clockwise", [True, False])
def test_results_come_back_in_the_users_axes(axes, clockwise):
    network = survey("direction", "azimuth", "distance")
    M = np.array(
        [{"e": (1, 0), "n": (0, 1), "w": (-1, 0), "s": (0, -1)}[letter] for letter in axes]
    )
    values = [
        o.value if clockwise or o.kind == "distance" else -o.value for o in network.observations
    ]
    turned = network.with_coordinates(
        dict(zip(network.ids, network.coordinates[:, :2] @ M.T))
    ).with_values(values)
    result, usual = adjust(replace(turned, axes=axes, clockwise=clockwise)), adjust(network)
    assert_allclose(result.coordinates, usual.coordinates @ M.T, rtol=0, atol=1e-7)
    assert_allclose(result.ellipses, usual.ellipses, rtol=1e-5)


def test_geocentric_ellipses_are_east_north():
    R, xyz = enu_rotation(50, 8), WGS84.to_cartesian(50, 8, 120)
    C = R.T @ np.diag([0.004, 0.002, 0.01]) ** 2 @ R
    result = adjust(Network([], [observed_position("P", **dict(zip("xyz", xyz)), covariance=C)]))
    assert_allclose(result.std_enu, [[0.004, 0.002, 0.01]])
    assert_allclose(result.ellipses, [[0.004, 0.002, 90]])
    assert_allclose(np.ravel(result.geodetic), [50, 8, 120])
    assert "nothing can be tested" in result.verdict and np.isnan(result.quality.w).all()


def test_a_point_has_only_the_coordinates_that_are_observed():
    network = survey("distance").with_observations(
        [Observation("height-difference", "A", "BM", 2.0, 0.001)]
    )
    result = adjust(network)
    assert np.isnan(result.position("BM")).tolist() == [True, True, False]
    assert np.isnan(result.position("B")).tolist() == [False, False, True]


def test_a_plan_predicts_the_precision_of_its_survey():
    predicted, measured = (
        preanalyse(plan("direction", "distance")),
        adjust(survey("direction", "distance"), sigma="apriori"),
    )
    assert_allclose(predicted.std, measured.std, rtol=1e-3)
    assert_allclose(predicted.quality.mdb, measured.quality.mdb, rtol=1e-3)


def test_stochastic_models_by_hand():
    assert_allclose(sigma_distance(2000, 1, 2), 0.005)
    assert_allclose(sigma_distance(0, 1, 2, centring_mm=2), 0.003)
    assert_allclose(sigma_direction(100, 1e-5, centring_mm=2), 3e-5)
    on_the_x_axis = baseline_covariance(
        1e-6 * np.eye(3), scale=10, centring_mm=1, height_mm=3, position=[6378137, 0, 0]
    )
    assert_allclose(on_the_x_axis, 1e-6 * np.diag([28, 12, 12]), atol=1e-15)

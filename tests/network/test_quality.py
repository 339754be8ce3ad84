import numpy as np
import pytest
from networks import grid, plan, sights, survey
from numpy.testing import assert_allclose
from scipy import stats

from geoteach import Network, Point, adjust, datasets
from geoteach.network import loop_closures, preanalyse, simulate, snoop

RUNS, ALPHA = 500, 0.1


def assert_rate(outcomes, probability):
    assert stats.binomtest(int(np.sum(outcomes)), RUNS, probability).pvalue > 0.002


def inside(ellipse, east, north):
    t = np.radians(ellipse.azimuth_deg)
    along, across = east * np.sin(t) + north * np.cos(t), east * np.cos(t) - north * np.sin(t)
    return (along / ellipse.a) ** 2 + (across / ellipse.b) ** 2 <= 1


@pytest.fixture(scope="module")
def truth():
    return plan("baseline", count=4).with_roles({"A": "fixed"})  # with correlated components


@pytest.fixture(scope="module")
def surveys(truth):
    rng = np.random.default_rng(7)
    return [adjust(simulate(truth, rng), alpha=ALPHA) for _ in range(RUNS)]


def test_monte_carlo_false_alarms_are_nominal(surveys):
    assert_rate([not r.global_test.passed for r in surveys], ALPHA)
    assert_rate([4 in r.quality.suspects for r in surveys], ALPHA)
    assert_rate([abs(r.quality.tau[4]) > r.quality.critical_tau for r in surveys], ALPHA)
    assert_rate([stats.chi2.isf(ALPHA, 3) < 3 * r.quality.baselines[1].T for r in surveys], ALPHA)


def test_monte_carlo_ellipses_cover_as_promised(truth, surveys):
    errors = [(r.coordinates - truth.coordinates)[:, :2] for r in surveys]
    standard, wide = preanalyse(truth).ellipse("C"), preanalyse(truth).ellipse("C", 0.95)
    assert_rate([inside(standard, *e[2]) for e in errors], 0.3935)
    assert_rate([inside(wide, *e[2]) for e in errors], 0.95)
    assert_rate([inside(r.ellipse("C", 0.9), *e[2]) for r, e in zip(surveys, errors)], 0.9)
    assert_rate(
        [
            inside(r.relative_ellipse("B", "C", 0.9), *(e[2] - e[1]))
            for r, e in zip(surveys, errors)
        ],
        0.9,
    )


def test_monte_carlo_power_at_the_mdb_is_80_percent(truth):
    rng, mdb = np.random.default_rng(8), preanalyse(truth).quality.mdb[4]
    qualities = [adjust(simulate(truth, rng).with_blunder(4, mdb)).quality for _ in range(RUNS)]
    assert_rate([4 in q.suspects for q in qualities], 0.8)
    assert_rate([q.baselines[1].critical < q.baselines[1].T for q in qualities], 0.8)


def test_bnr_is_the_shift_that_an_mdb_causes(truth):
    quality = preanalyse(truth).quality
    result = adjust(simulate(truth, None).with_blunder(4, quality.mdb[4]), sigma="apriori")
    shift = result.corrections[1:].ravel()
    assert_allclose(
        shift @ np.linalg.solve(result.covariance("B", "C", "D"), shift), quality.bnr[4] ** 2
    )


def test_snooping_removes_two_blunders_and_reports_original_rows():
    network = survey("direction", "distance").with_blunder(3, 4e-4).with_blunder(40, 0.04)
    search = snoop(network)
    assert [(r.rows, r.rivals) for r in search.removed] == [((3,), ()), ((40,), ())]
    assert_allclose(search.result.omega, adjust(network.without([3, 40])).omega, rtol=1e-6)


def test_snooping_removes_a_whole_baseline():
    assert [r.rows for r in snoop(survey("baseline").with_blunder(7, 0.08)).removed] == [(6, 7, 8)]


def test_snooping_admits_that_one_loop_cannot_locate():
    points = [Point(name, z=0.0) for name in "ABC"]
    loop = simulate(Network(points, sights("height-difference", ["AB", "BC", "CA"])), 0)
    (removal,) = snoop(loop.with_blunder(1, 0.1)).removed
    assert len(removal.rivals) == 2


@pytest.mark.parametrize("kind", ["height-difference", "baseline"])
def test_loops_are_short_independent_and_complete(kind):
    network = grid(6, (kind,))
    loops, edges = loop_closures(network), {o[1:3]: None for o in network.observations}
    steps = [set(zip(loop.points, loop.points[1:])) for loop in loops]
    incidence = np.array([[(e in s) - (e[::-1] in s) for e in edges] for s in steps])
    assert np.linalg.matrix_rank(incidence) == len(loops) == len(edges) - 36 + 1
    assert max(map(len, steps)) <= 4
    values = np.reshape([o.value for o in network.observations], (len(edges), -1))
    variances = np.reshape([o.sigma**2 for o in network.observations], (len(edges), -1))
    assert_allclose([loop.misclosure for loop in loops], incidence @ values, atol=1e-9)
    assert_allclose([loop.sigma for loop in loops], np.sqrt(np.abs(incidence) @ variances))


def test_a_repeated_line_is_a_loop_and_the_thesis_closes_to_a_millimetre():
    twice = Network([], sights("height-difference", ["AB", "BA"])).with_values([1.0, -1.004])
    assert_allclose(np.abs(loop_closures(twice)[0].misclosure), 0.004)
    assert_allclose(
        np.abs(loop_closures(datasets.ferroniquel())[0].misclosure), [1e-4, 1e-3, 0], atol=1e-9
    )

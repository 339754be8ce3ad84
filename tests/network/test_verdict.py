"""Every test that is computed reaches the verdict, snooping and each form of output."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest
from networks import grid, plan, scattered, sights, survey
from numpy.testing import assert_allclose
from scipy import stats

from geoteach import Network, adjust, baseline, datasets
from geoteach.errors import InputError
from geoteach.io import to_html, to_json, to_text
from geoteach.network import loop_closures, preanalyse, simulate, snoop
from geoteach.network.result.plan import plan_view

SIGMA = 0.004


def baselines(*lines):
    """Error-free baselines with independent components, each with a place in a file."""
    network = simulate(Network(scattered(), [baseline(*ab, sigma=SIGMA) for ab in lines]), None)
    placed = [
        o._replace(source=f"day1.csv, row {row // 3 + 2}")
        for row, o in enumerate(network.observations)
    ]
    return replace(network, observations=placed)


def spoiled(network, rows, size):
    for row in rows:
        network = network.with_blunder(row, size)
    return network


def looks_bad(result):
    return 'class="verdict bad"' in to_html(result)


@pytest.fixture(scope="module")
def only_t():
    # In a complete network of four points r = 1/2, so each w is 2.5 and T = 6.25.
    network = baselines("AB", "AC", "AD", "BC", "BD", "CD")
    return spoiled(network, (9, 10, 11), 2.5 * SIGMA * np.sqrt(2))


def test_a_baseline_that_fails_only_t_shows_everywhere(only_t):
    result = adjust(only_t)
    assert not result.quality.suspects
    (test,) = result.quality.suspect_baselines
    assert_allclose(test.T, 6.25)
    assert result.verdict.endswith("). 1 baseline is suspect by the T-test.")
    assert re.search(r"B → C .* 6\.25 .* day1.csv, row 5", to_text(result))
    document = json.loads(to_json(result))
    assert document["t_test"]["suspects"] == [3] and document["passed"] is False
    assert result.observation_table([8, 9, 11, 12])["remark"] == ["", *["suspect (T)"] * 2, ""]
    assert plan_view(result).suspect.tolist() == [[1, 2]]
    page = to_html(result)
    assert "Suspect baselines" in page and "largest T" in page


def test_the_baseline_of_lesson_09_spoils_a_verdict_whose_global_test_passes():
    network = datasets.simulated_gnss()
    assert not looks_bad(adjust(network)) and json.loads(to_json(adjust(network)))["passed"]
    up = network.coordinates[0] / np.linalg.norm(network.coordinates[0])
    for row, part in zip((21, 22, 23), 0.050 * up):
        network = network.with_blunder(row, part)
    result = adjust(network)
    assert result.global_test.passed and looks_bad(result)
    assert "baseline PARK → MILL, by the T-test" in repr(snoop(network))


def test_snooping_removes_a_baseline_for_t_unless_told_not_to(only_t):
    (removal,) = snoop(only_t).removed
    assert (removal.rows, removal.test, removal.rivals) == ((9, 10, 11), "T", ())
    by_w = snoop(only_t, tests=["w"])
    assert not by_w.removed and "suspect by the T-test" in repr(by_w)


def test_snooping_admits_that_one_loop_of_baselines_cannot_locate():
    network = spoiled(baselines("AB", "BC", "CA"), (3, 4, 5), 2.5 * SIGMA * np.sqrt(3))
    search = snoop(network)
    (removal,) = search.removed
    assert removal.test == "T" and len(removal.rivals) == 2
    assert repr(search).count("baseline ") == 3


def test_rivals_of_a_baseline_are_those_whose_removal_clears_it():
    rivals = others = 0
    for seed in range(12):
        network = spoiled(survey("baseline", count=4, seed=seed), (3, 4, 5), 0.012)
        before = adjust(network).quality
        for removal in snoop(network, tests=["T"], most=1).removed:
            line = removal.observation[1:3]
            for other in before.suspect_baselines:
                if other.row == removal.rows[0]:
                    continue
                after = adjust(network.without(range(other.row, other.row + 3))).quality
                cleared = line not in [(b.station, b.target) for b in after.suspect_baselines]
                assert cleared == (network.observations[other.row] in removal.rivals)
                rivals += cleared
                others += not cleared
    assert rivals and others


def test_snooping_blames_the_baseline_and_not_a_neighbour_with_the_largest_w():
    lines = [baseline("A", "B", sigma=SIGMA) for _ in range(4)]
    network = simulate(Network(scattered(2), lines), None)
    network = spoiled(network, (0, 1, 2), 5 * SIGMA).with_blunder(3, -5.5 * SIGMA)
    assert adjust(network).quality.suspects[0] == 3
    assert [removal.rows for removal in snoop(network).removed] == [(0, 1, 2), (3, 4, 5)]


def test_a_blunder_hidden_by_pessimistic_sigmas_shows_by_tau():
    honest = survey("direction", "distance").with_blunder(40, 0.04)
    timid = [o._replace(sigma=10 * o.sigma) for o in honest.observations]
    network = replace(honest, observations=timid)
    result = adjust(network)
    assert result.global_test.passed and not result.quality.suspects
    assert result.verdict.endswith("). 1 observation is suspect by the τ-test alone.")
    assert json.loads(to_json(result))["w_test"]["tau_suspects"] == [40]
    assert timid[40].label in to_text(result) and "Suspects by τ alone" in to_html(result)
    assert result.observation_table([40])["remark"] == ["suspect (τ)"]
    assert len(plan_view(result).suspect) == 1 and looks_bad(result)
    assert not snoop(network).removed and "τ-test alone" in repr(snoop(network))
    assert [(r.rows, r.test) for r in snoop(network, tests="tau").removed] == [((40,), "tau")]


def test_the_rounding_of_error_free_data_is_not_tested_by_tau():
    result = preanalyse(datasets.simulated_gnss())
    assert np.isnan(result.quality.tau).all() and not len(plan_view(result).suspect)


def test_a_loop_that_fails_while_its_lines_pass_is_named():
    lines = sights("height-difference", ["AB", "BC", "CA", "AD", "BD", "CD"])
    network = spoiled(simulate(Network(scattered(4), lines), None), (0, 1, 2), 2.1 * 0.003)
    result = adjust(network)  # the loop is off by 2.1·√3 = 3.6 sigmas, and each w is 3.0
    assert result.verdict.endswith("1 loop is suspect, though no single observation is.")
    assert re.search(r"B → C → A → B .* 18\.9 .* too large", to_text(result))
    assert list(result.loops) == loop_closures(network)


def test_false_alarms_are_announced_in_large_networks_only():
    assert "alarm" not in adjust(survey("direction", "distance")).verdict
    assert "alarm" not in adjust(survey("baseline")).verdict
    # 11 × 11 stations have 320 lines, each with two directions and a distance.
    assert adjust(grid(11)).verdict.endswith("False alarms to expect in good data: 1.0.")
    assert "1.0 among the observations, 1.8 among" in adjust(grid(11, ("baseline",))).verdict


def test_the_announced_false_alarms_are_those_that_simulation_gives():
    rng, truth = np.random.default_rng(3), plan("baseline", count=8)
    results = [adjust(simulate(truth, rng), alpha=0.02) for _ in range(100)]
    document = json.loads(to_json(results[0]))
    by_w = [len(result.quality.suspects) for result in results]
    by_t = [len(result.quality.suspect_baselines) for result in results]
    assert stats.ttest_1samp(by_w, document["w_test"]["false_alarms"]).pvalue > 0.002
    assert stats.ttest_1samp(by_t, document["t_test"]["false_alarms"]).pvalue > 0.002


@pytest.mark.parametrize("tests", [[], ["t"], "wT"])
def test_snooping_refuses_unknown_tests(tests):
    with pytest.raises(InputError, match="w, tau, T"):
        snoop(datasets.levelling(), tests=tests)

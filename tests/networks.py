"""Simulated networks with known truth, shared by the tests."""

from dataclasses import replace
from itertools import combinations, pairwise, permutations

import numpy as np

from geoteach import Network, Observation, Point, baseline
from geoteach.network import simulate
from geoteach.network.model.kinds import KINDS


def sights(kind, pairs, **more):
    sigma = 1e-5 if KINDS[kind].angular else 0.003
    return [Observation(kind, a, b, sigma=sigma, **more) for a, b in pairs]


def scattered(count=6, seed=0):
    xyz = np.random.default_rng(seed).uniform([0, 0, 0], [1000, 1000, 150], (count, 3))
    return [Point(name, *row) for name, row in zip("ABCDEFGHIJKL", xyz.tolist())]


def covariance(rng, size=3):
    root = rng.normal(size=(size, size + 3))
    return 2e-6 * root @ root.T


def plan(*kinds, count=6, seed=0, **options):
    """Every pair of points joined by each kind of observation."""
    points, rng, observations = scattered(count, seed), np.random.default_rng(seed), []
    ids = [point.id for point in points]
    for kind in kinds:
        if kind == "baseline":
            observations += [baseline(*p, covariance=covariance(rng)) for p in combinations(ids, 2)]
        elif kind == "angle":
            observations += [
                Observation(kind, a, b, sigma=1e-5, backsight=back)
                for a in ids
                for back, b in pairwise(i for i in ids if i != a)
            ]
        elif kind == "direction":
            observations += sights(kind, permutations(ids, 2))
        else:
            observations += sights(kind, combinations(ids, 2))
    return Network(points, observations, **options)


def survey(*kinds, seed=0, **options):
    """A plan with noisy values, and approximate coordinates 5 cm from the truth."""
    network = simulate(plan(*kinds, seed=seed, **options), seed)
    noise = np.random.default_rng(seed + 1).normal(0, 0.05, network.coordinates.shape)
    return network.with_coordinates(dict(zip(network.ids, network.coordinates + noise)))


def grid(side, kinds=("direction", "distance"), jitter=30.0, seed=0):
    rng = np.random.default_rng(seed)
    cells = [(i, j) for i in range(side) for j in range(side)]
    points = [
        Point(f"{i}.{j}", *(200 * np.array([i, j, 0]) + rng.uniform(-jitter, jitter, 3)))
        for i, j in cells
    ]
    pairs = [
        (f"{i}.{j}", f"{i + a}.{j + b}")
        for i, j in cells
        for a, b in [(0, 1), (1, 0), (1, 1)]
        if max(i + a, j + b) < side
    ]
    observations = []
    for kind in kinds:
        if kind == "baseline":
            observations += [baseline(*pair, covariance=covariance(rng)) for pair in pairs]
        elif kind == "direction":
            observations += sights(kind, pairs + [pair[::-1] for pair in pairs])
        else:
            observations += sights(kind, pairs)
    return simulate(Network(points, observations), seed)


def only_known(network, *ids):
    """Fix these points and forget the coordinates of all others."""
    points = [replace(p, role="fixed") if p.id in ids else Point(p.id) for p in network.points]
    return replace(network, points=points)

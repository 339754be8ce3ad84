"""Closures of independent loops: a check on baselines and levelling that needs no adjustment."""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse, special

from geoteach.display import Table
from geoteach.lsq.sparse import diagonal_of_product
from geoteach.network.model.network import Network
from geoteach.network.model.weights import of_covariance
from geoteach.network.solve.equations import Equations


class Edge(NamedTuple):
    """A levelled line or a baseline, with its (first) row among the observations."""

    station: int
    target: int
    row: int


Links = dict[int, dict[int, Edge]]  # from point to point
Cycle = list[tuple[int, Edge]]  # each point with the edge that leaves it


@dataclass(frozen=True)
class Loop:
    """A closed path and the amount by which its observations fail to close.

    Attributes
    ----------
    points : tuple of str
        In order, with the first repeated at the end.
    misclosure, sigma : tuple of float
        Metres: one number for levelling; x, y and z for baselines.
    p_value : float
        Probability of a misclosure at least this large, given the stated covariances.
    """

    points: tuple[str, ...]
    misclosure: tuple[float, ...]
    sigma: tuple[float, ...]
    p_value: float


def loop_closures(network: Network) -> list[Loop]:
    """Return a full set of short, independent loops of height differences and of baselines."""
    if not any(o.kind in ("height-difference", "dx") for o in network.observations):
        return []
    return loops_of(Equations(network))


def loops_of(equations: Equations) -> list[Loop]:
    """Do the work of `loop_closures` for a network whose equations are at hand."""
    levelling = equations.rows.get("height-difference", np.zeros(0, dtype=int))
    return _closures(equations, levelling, 1) + _closures(equations, equations.baselines[:, 0], 3)


def loop_table(loops: Sequence[Loop], alpha: float = 0.001) -> Table:
    """Return loops as a table in millimetres, marking those that fail a χ² test at `alpha`."""
    rows = []
    for loop in loops:
        xyz = loop.misclosure
        if len(xyz) == 1:  # levelling
            xyz = (np.nan, np.nan, *xyz)
        length, expected = np.linalg.norm([loop.misclosure, loop.sigma], axis=1).tolist()
        millimetres = [1000 * metres for metres in (*xyz, length, expected)]
        remark = "too large" if loop.p_value < alpha else ""
        rows.append([" → ".join(loop.points), *millimetres, remark])
    headings = ["loop", "x (mm)", "y (mm)", "z (mm)", "length (mm)", "expected (mm)", "remark"]
    return Table.from_rows(headings, rows, 1)


def _closures(equations: Equations, first_rows: np.ndarray, dim: int) -> list[Loop]:
    stations = equations.station[first_rows].tolist()
    targets = equations.target[first_rows].tolist()
    cycles = list(_cycles(list(map(Edge, stations, targets, first_rows.tolist()))))
    if not cycles:
        return []
    sums = _summing_matrices(cycles, len(equations.value), dim)
    misclosure = np.column_stack([C @ equations.value for C in sums])
    misclosure[:, -1] -= sums[-1] @ equations.lift  # from mark to mark; the last axis is vertical
    Sigma = of_covariance(equations.network, np.array)
    covariance = np.empty((len(cycles), dim, dim))
    for i, j in np.ndindex(dim, dim):
        covariance[:, i, j] = diagonal_of_product(sums[i] @ Sigma, sums[j])
    weighted = np.linalg.solve(covariance, misclosure[..., None])[..., 0]
    p_values = special.chdtrc(dim, np.sum(misclosure * weighted, axis=1))
    std = np.sqrt(np.diagonal(covariance, axis1=1, axis2=2))

    loops = []
    for cycle, gap, sigma, p in zip(cycles, misclosure.tolist(), std.tolist(), p_values.tolist()):
        names = [equations.ids[point] for point, _ in cycle]
        loops.append(Loop((*names, names[0]), tuple(gap), tuple(sigma), p))
    return loops


def _summing_matrices(cycles: list[Cycle], count: int, dim: int) -> list[sparse.csr_array]:
    """Return for each axis the matrix of ±1 that adds up the `count` observations by loop."""
    signs, loops, rows = [], [], []
    for number, cycle in enumerate(cycles):
        for point, edge in cycle:
            signs.append(1.0 if edge.station == point else -1.0)
            loops.append(number)
            rows.append(edge.row)
    shape = len(cycles), count
    sign, loop, row = np.array(signs), np.array(loops), np.array(rows)
    return [sparse.csr_array((sign, (loop, row + axis)), shape) for axis in range(dim)]


def _cycles(edges: list[Edge]) -> Iterator[Cycle]:
    """Yield loops, each with an edge that no earlier loop has."""
    touching = defaultdict(list)
    for edge in edges:
        touching[edge.station].append((edge.target, edge))
        touching[edge.target].append((edge.station, edge))
    links: Links = {}
    used: set[int] = set()
    for root in touching:
        if root in links:
            continue
        links[root] = {}
        queue = deque([root])
        while queue:
            here = queue.popleft()
            for there, edge in touching[here]:
                if edge.row in used:
                    continue
                if there in links:  # reached before, so this edge closes a loop
                    path = _shortest_path(links, there, here)
                    way_back = [(a, links[a][b]) for a, b in zip(path, path[1:])]
                    yield [(here, edge), *way_back]
                else:
                    links[there] = {}
                    queue.append(there)
                used.add(edge.row)
                links[here][there] = links[there][here] = edge


def _shortest_path(links: Links, start: int, end: int) -> list[int]:
    """Search from both ends, so that a base station with thousands of lines is seldom opened."""
    paths = [{start: [start]}, {end: [end]}]
    fronts = [[start], [end]]
    while True:
        cost = [sum(len(links[point]) for point in front) for front in fronts]
        side = 1 if cost[1] < cost[0] else 0
        mine, theirs = paths[side], paths[1 - side]
        reached = []
        for point in fronts[side]:
            if met := links[point].keys() & theirs.keys():
                path = mine[point] + theirs[min(met)][::-1]
                return path[::-1] if side else path
            for neighbour in links[point]:
                if neighbour not in mine:
                    mine[neighbour] = [*mine[point], neighbour]
                    reached.append(neighbour)
        fronts[side] = reached

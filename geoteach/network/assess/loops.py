"""Closures of independent loops: a check on baselines and levelling that needs no adjustment."""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse, special

from geoteach.display import Table
from geoteach.network.model.network import Network
from geoteach.network.model.weights import of_covariance
from geoteach.network.solve.equations import Equations

Edge = tuple[int, int, int]  # station, target, first row
Links = dict[int, dict[int, Edge]]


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
    equations = Equations(network)
    levelling = equations.rows.get("height-difference", np.zeros(0, dtype=int))
    return [
        *_closures(equations, levelling, 1),
        *_closures(equations, equations.baselines[:, 0], 3),
    ]


def loop_table(loops: Sequence[Loop], alpha: float = 0.001) -> Table:
    """Return loops as a table in millimetres, marking those that fail a χ² test at `alpha`."""
    rows = [
        (
            " → ".join(loop.points),
            *(1000 * v for v in (np.nan, np.nan, *loop.misclosure)[-3:]),
            1000 * float(np.linalg.norm(loop.misclosure)),
            1000 * float(np.linalg.norm(loop.sigma)),
            "too large" if loop.p_value < alpha else "",
        )
        for loop in loops
    ]
    headings = ["loop", "x (mm)", "y (mm)", "z (mm)", "length (mm)", "expected (mm)", "remark"]
    return Table.from_rows(headings, rows, 1)


def _closures(equations: Equations, first_rows: np.ndarray, dim: int) -> list[Loop]:
    ends = equations.station[first_rows].tolist(), equations.target[first_rows].tolist()
    cycles = list(_cycles(list(zip(*ends, first_rows.tolist()))))
    if not cycles:
        return []
    steps = [
        (1.0 if edge[0] == point else -1.0, number, edge[2])
        for number, cycle in enumerate(cycles)
        for point, edge in cycle
    ]
    sign, loop, row = map(np.array, zip(*steps))
    shape = len(cycles), len(equations.value)
    sums = [sparse.csr_array((sign, (loop, row + axis)), shape) for axis in range(dim)]
    misclosure = np.column_stack([C @ equations.value for C in sums])
    misclosure[:, -1] -= sums[-1] @ equations.lift  # from mark to mark; the last axis is vertical
    sigma = of_covariance(equations.network, np.array)
    covariance = np.array([[(a @ sigma).multiply(b).sum(axis=1) for a in sums] for b in sums]).T
    chi2 = np.sum(misclosure * np.linalg.solve(covariance, misclosure[..., None])[..., 0], axis=1)
    std = np.sqrt(np.diagonal(covariance, axis1=1, axis2=2))
    return [
        Loop(tuple(equations.ids[point] for point, _ in [*cycle, cycle[0]]), tuple(m), tuple(s), p)
        for cycle, m, s, p in zip(
            cycles, misclosure.tolist(), std.tolist(), special.chdtrc(dim, chi2).tolist()
        )
    ]


def _cycles(edges: list[Edge]) -> Iterator[list[tuple[int, Edge]]]:
    """Yield loops as (point, edge leaving it). Each has an edge that no earlier loop has."""
    touching = defaultdict(list)
    for edge in edges:
        touching[edge[0]].append(edge)
        touching[edge[1]].append(edge)
    links: Links = {}
    used: set[Edge] = set()
    for root in touching:
        queue = deque([] if root in links else [root])
        links.setdefault(root, {})
        while queue:
            here = queue.popleft()
            for edge in touching[here]:
                if edge in used:
                    continue
                there = edge[0] + edge[1] - here
                if there in links:
                    path = _shortest_path(links, there, here)
                    yield [(here, edge), *((a, links[a][b]) for a, b in zip(path, path[1:]))]
                else:
                    links[there] = {}
                    queue.append(there)
                used.add(edge)
                links[here][there] = links[there][here] = edge


def _shortest_path(links: Links, start: int, end: int) -> list[int]:
    """Search from both ends, so that a base station with thousands of lines is seldom opened."""
    paths = [{start: [start]}, {end: [end]}]
    fronts = [[start], [end]]
    while True:
        cost = [sum(len(links[point]) for point in front) for front in fronts]
        side = int(cost[1] < cost[0])
        mine, theirs, reached = paths[side], paths[1 - side], []
        for point in fronts[side]:
            if met := links[point].keys() & theirs.keys():
                path = mine[point] + theirs[min(met)][::-1]
                return path[::-1] if side else path
            for neighbour in links[point]:
                if neighbour not in mine:
                    mine[neighbour] = [*mine[point], neighbour]
                    reached.append(neighbour)
        fronts[side] = reached

"""Time large adjustments against one bare factorisation of their normal matrix.

usage: networks.py [FILE...]      by default, simulated grids up to 50,176 stations

Needs Linux, for the peak memory of a child process.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from geoteach import Network, Observation, Point, Table, adjust, read_network
from geoteach.io.write.csv_output import csv_text
from geoteach.network import simulate


def write_grid(folder: Path, side: int, kind: str, control: str) -> Path:
    """Write a simulated grid whose stations sight six neighbours, as one file of two tables."""
    rng = np.random.default_rng(side)
    cells = [(i, j) for i in range(side) for j in range(side)]
    true = 200 * np.pad(cells, ((0, 0), (0, 1))) + rng.uniform(-50, 50, (len(cells), 3))
    points = [Point(f"{i}_{j}", *xyz) for (i, j), xyz in zip(cells, true.tolist())]
    lines = [
        (f"{i}_{j}", f"{i + a}_{j + b}")
        for i, j in cells
        for a, b in [(0, 1), (1, 0), (1, 1)]
        if max(i + a, j + b) < side
    ]
    planned = [Observation(kind, a, b, sigma=0.003) for a, b in lines]
    if kind == "distance":
        planned += [
            Observation("direction", *ends, sigma=1.6e-5)
            for line in lines
            for ends in (line, line[::-1])
        ]
    measured = simulate(Network(points, planned), rng).observations
    corners = (0, len(cells) - 1) if control != "free" else ()
    listed = [
        [p.id, *p.xyz, "fixed"] if i in corners else [p.id, *(true[i] + rng.normal(0, 0.05, 3)), ""]
        for i, p in enumerate(points)
        if i in corners or control != "no start"
    ]
    path = folder / f"{kind} {side**2} {control}.csv"
    head = ["type", "from", "to", "value (m/rad)", "sigma (m/rad)"]
    tables = (
        csv_text(["id", "x", "y", "z", "role"], listed),
        csv_text(head, [o[:5] for o in measured], 7),
    )
    path.write_text("".join(tables), encoding="utf-8", newline="")
    return path


def best_of_three(work: Callable[[], object]) -> float:
    """Return the shortest of three timings."""
    times = []
    for _ in range(3):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return min(times)


def in_process(path: Path) -> None:
    """Print the times of `adjust`, with all its precision and tests, and of one factorisation."""
    network = read_network(path)

    def everything() -> object:
        result = adjust(network)
        return result.ellipses, result.quality

    solution = adjust(network).solution
    A = solution.A[:, solution.cofactors.pinned.solved]
    N = sparse.csc_matrix(A.T @ solution.equations.P @ A)
    options = {"SymmetricMode": True}
    del solution
    bare = best_of_three(lambda: splu(N, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options))
    print(best_of_three(everything), bare)


def command(path: Path, *options: str) -> tuple[float, float]:
    """Return the seconds and the peak gigabytes of a whole ``geoteach adjust``."""
    began = time.perf_counter()
    words = [sys.executable, "-m", "geoteach", "adjust", str(path), *options]
    _, status, usage = os.wait4(subprocess.Popen(words, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        raise SystemExit(f"{path.name} was refused")
    return time.perf_counter() - began, usage.ru_maxrss * 1024 / 1e9


def main(paths: list[Path]) -> None:
    """Print a row for each network."""
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        # In a child, since a process's peak memory is passed on to those it starts.
        if not paths:
            subprocess.run([sys.executable, __file__, "--write", scratch], check=True)
            paths = sorted(Path(scratch).glob("*.csv"), key=lambda path: path.stat().st_mtime_ns)
        for path in paths:
            timing = subprocess.check_output([sys.executable, __file__, "--time", str(path)])
            solve, bare = map(float, timing.split())
            report, _ = command(path, "--report", f"{scratch}/report.html")
            rows.append([path.stem, solve, bare, solve / bare, *command(path, "--json"), report])
    headings = ["network", "adjust (s)", "splu (s)", "ratio", "--json (s)", "GB", "--report (s)"]
    print(Table.from_rows(headings, rows, [0, 2, 3, 1, 1, 2, 1]))


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["--time", file]:
            in_process(Path(file))
        case ["--write", folder]:
            for case in [
                ("distance", "free"),
                ("distance", "no start"),
                ("height-difference", "fixed"),
            ]:
                for side in (32, 100, 224):
                    write_grid(Path(folder), side, *case)
        case files:
            main(list(map(Path, files)))

"""Time each explorer's response against rebuilding its figure, as ``interact`` would."""

import io
import math
import statistics
import time
from collections.abc import Callable
from functools import partial
from itertools import cycle
from typing import Any

from geoteach import Table
from geoteach.classroom import explorers
from geoteach.classroom.kit.drawing import new_figure
from geoteach.classroom.kit.explorer import Explorer


def seconds(work: Callable[[], object]) -> float:
    """Return how long one call takes."""
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def rebuild(explorer: Explorer) -> None:
    """Make the same figure from nothing and encode it."""
    figure = new_figure()
    explorer.scene(figure)(**explorer.values)
    figure.savefig(io.BytesIO(), format="png")


def two_values(control: Any) -> list[Any]:
    """Return another value of a control, and its present one."""
    if hasattr(control, "options"):
        return [control.options[control.index - 1], control.value]
    return [0.9 * control.value if hasattr(control, "min") else not control.value, control.value]


def main() -> None:
    """Print the medians of 20 alternating trials."""
    rows = []
    for name in explorers.__all__:
        explorer = getattr(explorers, name)()
        if not isinstance(explorer, Explorer):
            rows.append([name, math.nan, math.nan, "a form, with no picture to redraw"])
            continue
        control = next(c for c in explorer.controls.values() if len(set(two_values(c))) == 2)
        values = cycle(two_values(control))
        trials = [
            (
                seconds(partial(setattr, control, "value", next(values))),
                seconds(partial(rebuild, explorer)),
            )
            for _ in range(20)
        ]
        response, rebuilt = (1000 * statistics.median(times) for times in zip(*trials))
        rows.append([name, response, rebuilt, f"1/{rebuilt / response:.0f}"])
    print(Table.from_rows(["explorer", "response (ms)", "rebuild (ms)", "ratio"], rows, 1))


if __name__ == "__main__":
    main()

"""Time each explorer's response against rebuilding its figure, as ``interact`` would."""

import io
import statistics
import time
from collections.abc import Callable
from functools import partial
from itertools import cycle
from typing import Any

from geoteach import Table
from geoteach.classroom import lessons
from geoteach.classroom.kit.drawing import new_figure
from geoteach.classroom.kit.explorer import Explorer

TRIALS = 20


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
    if hasattr(control, "base"):  # its ends are exponents
        ends = [control.base**control.min, control.base**control.max]
    elif hasattr(control, "min"):
        ends = [control.min, control.max]
    else:
        return [not control.value, control.value]
    far_end = max(ends, key=lambda end: abs(end - control.value))
    return [control.value + (far_end - control.value) / 20, control.value]


def medians_ms(explorer: Explorer) -> tuple[float, float]:
    """Move the first control to and fro, and return the times of response and of rebuilding."""
    control = next(iter(explorer.controls.values()))
    values = cycle(two_values(control))
    responses, rebuilds = [], []
    for _ in range(TRIALS):
        responses.append(seconds(partial(setattr, control, "value", next(values))))
        rebuilds.append(seconds(partial(rebuild, explorer)))
    return 1000 * statistics.median(responses), 1000 * statistics.median(rebuilds)


def main() -> None:
    """Print the medians of alternating trials, for the explorers of every lesson."""
    rows = []
    for name, make in lessons.explorers().items():
        response, rebuilt = medians_ms(make())
        rows.append([name, response, rebuilt, f"1/{rebuilt / response:.0f}"])
    print(Table.from_rows(["explorer", "response (ms)", "rebuild (ms)", "ratio"], rows, 1))


if __name__ == "__main__":
    main()

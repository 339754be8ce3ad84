"""Results as one self-contained HTML page, without scripts."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from geoteach.display import Table, fixed
from geoteach.frames import HelmertFit
from geoteach.io.write import svg
from geoteach.network import Adjustment, loop_closures, loop_table
from geoteach.network.result.plan import plan_view
from geoteach.network.result.tables import WEAK_REDUNDANCY, counts
from geoteach.progress import announce

MOST_ROWS = 10_000  # per table: a browser struggles with more


def to_html(result: Adjustment | HelmertFit, title: str = "") -> str:
    """Return the report of an adjustment or a Helmert fit.

    Parameters
    ----------
    result : Adjustment or HelmertFit
    title : str
        Shown under the heading, as plain text; the names of the input files, for instance.
    """
    from jinja2 import Environment, PackageLoader

    content = _fit(result) if isinstance(result, HelmertFit) else _adjustment(result)
    announce("Writing the report")
    environment = Environment(loader=PackageLoader("geoteach.io.write"), autoescape=True)
    template = environment.get_template("report.html")
    return template.render(title=title, notes=result.notes, most_rows=MOST_ROWS, **content)


def _section(
    heading: str, text: str, table: Table | None = None, pictures: tuple[str, ...] = ()
) -> dict[str, Any]:
    return {"heading": heading, "text": text, "table": table, "pictures": pictures}


def _adjustment(result: Adjustment) -> dict[str, Any]:
    quality, settings = result.quality, result.settings
    sections = []
    if quality.suspects:
        advice = (
            "Worst first. One blunder can raise several w: examine the first, and adjust again."
        )
        table = _with_places(result, quality.suspects[:100])
        sections.append(_section("Suspect observations", advice, table))
    if "xy" in result.axes:
        plan = plan_view(result)
        picture = svg.network_map(
            plan.ids, plan.east_north, plan.lines, plan.suspect, plan.ellipses
        )
        sections.append(
            _section("Map", "Suspect observations are drawn thick and orange.", None, (picture,))
        )
    sections.append(
        _section(
            "Coordinates",
            "a, b and azimuth describe the standard ellipse, which holds 39.3 %.",
            result.point_table(),
        )
    )
    if result.geocentric:
        sections.append(
            _section(
                "Geodetic coordinates",
                "On WGS 84, with precision east, north and up.",
                result.geodetic_table(),
            )
        )
    if result.dof:
        sections.append(_tests(result))
    worst_first = np.argsort(-np.nan_to_num(np.abs(quality.w)))[:MOST_ROWS].tolist()
    cut = len(quality.w) > MOST_ROWS
    key = (
        "e is observed minus adjusted, r the redundancy number, "
        "MDB the error that the w-test finds "
        f"with a probability of {100 * settings.power:g} %, and BNR the most that such an error "
        "moves any result, in that result's standard deviations."
    ) + f" Shown are the {MOST_ROWS} with the largest |w|; the JSON has all." * cut
    sections.append(
        _section(
            "Residuals and reliability",
            key,
            _with_places(result, worst_first if cut else range(len(quality.w))),
        )
    )
    if quality.baselines:
        sections.append(
            _section("Baselines", "T tests the three components together.", result.baseline_table())
        )
    if loops := loop_closures(result.network):
        table = loop_table(sorted(loops, key=lambda loop: loop.p_value), settings.alpha)
        sections.append(
            _section("Loop closures", "Independent loops, the least probable closure first.", table)
        )
    good = result.global_test.passed is not False and not quality.suspects
    return {
        "heading": "Network adjustment",
        "verdict": result.verdict,
        "good": good,
        "counts": counts(result),
        "sections": sections,
    }


def _with_places(result: Adjustment, rows: Sequence[int]) -> Table:
    """Return observations with their places in the files, in place of their rows in the network."""
    table = result.observation_table(rows)
    columns = {heading: values for heading, values in table.columns.items() if heading != "row"}
    columns["where"] = [result.observations[row].source for row in rows]
    return Table(columns, [*np.ravel(table.decimals)[1:], 0])


def _tests(result: Adjustment) -> dict[str, Any]:
    test, quality = result.global_test, result.quality
    largest_w, largest_tau = (float(np.fmax.reduce(np.abs(v))) for v in (quality.w, quality.tau))
    rows = [
        ("global: eᵀΣ⁻¹e", f"{test.alpha:g}", test.statistic, test.critical),
        ("largest |w|", f"{result.settings.alpha:g}", largest_w, quality.critical_w),
        ("largest |τ|", f"{result.settings.alpha:g}", largest_tau, quality.critical_tau),
    ]
    failed, weak = np.abs(quality.w) > quality.critical_w, quality.redundancy < WEAK_REDUNDANCY
    pictures = (
        svg.histogram(quality.w, np.arange(-5, 6), failed, "w"),
        svg.histogram(quality.redundancy, np.arange(11) / 10, weak, "redundancy number"),
    )
    text = (
        "The bars count observations. Orange: those that fail the w-test, "
        "or have less than 10 % redundancy."
    )
    return _section(
        "Tests", text, Table.from_rows(["test", "α", "statistic", "critical"], rows, 2), pictures
    )


def _fit(fit: HelmertFit) -> dict[str, Any]:
    summary = fit.summary()
    names = summary["parameter"]
    correlation = Table({"": names, **dict(zip(names, fit.correlation))}, 2)
    sections = [
        _section("Parameters", f"For PROJ: {fit.to_proj()}", Table(summary.columns, 4)),
        _section(
            "Residuals", "Target minus transformed source, longest first.", fit.residual_table()
        ),
        _section(
            "Correlations",
            "Values near ±1 mean that the parameters must be used together.",
            correlation,
        ),
    ]
    unit = "" if fit.weighted else " m"
    return {
        "heading": "Helmert transformation",
        "verdict": f"{summary.title}: σ̂₀ = {fixed(fit.sigma0, 4)}{unit}.",
        "good": not fit.notes,
        "counts": f"Degrees of freedom: {fit.dof}.",
        "sections": sections,
    }

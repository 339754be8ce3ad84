"""Results as one self-contained HTML page, without scripts."""

from typing import Any, NamedTuple

import numpy as np

from geoteach.display import Table, fixed
from geoteach.frames import HelmertFit
from geoteach.io.write import svg
from geoteach.network import Adjustment, loop_table
from geoteach.network.result import tables
from geoteach.network.result.plan import plan_view
from geoteach.network.result.verdict import all_passed, baseline_alpha
from geoteach.progress import announce

MOST_ROWS = 10_000  # per table: a browser struggles with more
_MOST_SUSPECTS = 100  # listed at the top; the table of residuals marks the rest


class Section(NamedTuple):
    """A part of the page. Its pictures are SVG; all else is escaped."""

    heading: str
    text: str
    table: Table | None = None
    pictures: tuple[str, ...] = ()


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
    notes = [note for note in result.notes if note not in result.warnings]
    return template.render(
        title=title, warnings=result.warnings, notes=notes, most_rows=MOST_ROWS, **content
    )


def _adjustment(result: Adjustment) -> dict[str, Any]:
    quality = result.quality
    sections = _suspects(result)
    if "xy" in result.axes:
        sections.append(_map(result))
    text = "a, b and azimuth describe the standard ellipse, which holds 39.3 %."
    sections.append(Section("Coordinates", text, result.point_table()))
    if result.geocentric:
        text = "On WGS 84, with precision east, north and up."
        sections.append(Section("Geodetic coordinates", text, result.geodetic_table()))
    if result.dof:
        sections.append(_tests(result))
    sections.append(_residuals(result))
    if quality.baselines:
        text = "T tests the three components together."
        sections.append(Section("Baselines", text, result.baseline_table()))
    if result.loops:
        text = "Independent loops, the least probable closure first."
        loops = sorted(result.loops, key=lambda loop: loop.p_value)
        sections.append(Section("Loop closures", text, loop_table(loops, result.settings.alpha)))
    return {
        "heading": "Network adjustment",
        "verdict": result.verdict,
        "good": all_passed(result),
        "counts": tables.counts(result),
        "reading": tables.reading(result),
        "sections": sections,
    }


def _suspects(result: Adjustment) -> list[Section]:
    quality = result.quality
    sections = []
    if rows := quality.suspects[:_MOST_SUSPECTS]:
        text = "Worst first. One blunder can raise several w: examine the first, and adjust again."
        table = tables.placed_observation_table(result, rows)
        sections.append(Section("Suspect observations", text, table))
    if rows := quality.tau_suspects[:_MOST_SUSPECTS]:
        text = "These stand out from the rest, but their sigmas allow it. Are the sigmas too large?"
        sections.append(Section("Suspects by τ alone", text, tables.tau_table(result, rows)))
    if tests := quality.suspect_baselines[:_MOST_SUSPECTS]:
        text = "Worst first. A wrong antenna height can fail T while each component passes."
        table = tables.placed_baseline_table(result, tests)
        sections.append(Section("Suspect baselines", text, table))
    return sections


def _map(result: Adjustment) -> Section:
    plan = plan_view(result)
    picture = svg.network_map(plan.ids, plan.east_north, plan.lines, plan.suspect, plan.ellipses)
    return Section("Map", "Suspect observations are drawn thick and orange.", pictures=(picture,))


def _residuals(result: Adjustment) -> Section:
    text = (
        "e is observed minus adjusted, r the redundancy number, "
        "MDB the error that the w-test finds "
        f"with a probability of {100 * result.settings.power:g} %, and BNR the most that such an "
        "error moves any result, in that result's standard deviations."
    )
    rows = list(range(len(result.residuals)))
    if len(rows) > MOST_ROWS:
        worst_first = np.argsort(-np.nan_to_num(np.abs(result.quality.w)))
        rows = worst_first[:MOST_ROWS].tolist()
        text += f" Shown are the {MOST_ROWS} with the largest |w|; the JSON has all."
    return Section("Residuals and reliability", text, tables.placed_observation_table(result, rows))


def _tests(result: Adjustment) -> Section:
    test, quality = result.global_test, result.quality
    largest_w = float(np.fmax.reduce(np.abs(quality.w)))  # fmax passes over NaN
    largest_tau = float(np.fmax.reduce(np.abs(quality.tau)))
    rows = [
        ("global: eᵀΣ⁻¹e", f"{test.alpha:g}", test.statistic, test.critical),
        ("largest |w|", f"{result.settings.alpha:g}", largest_w, quality.critical_w),
        ("largest |τ|", f"{result.settings.alpha:g}", largest_tau, quality.critical_tau),
    ]
    if quality.baselines:
        largest_T = float(np.fmax.reduce([baseline.T for baseline in quality.baselines]))
        critical_T = quality.baselines[0].critical
        rows.append(("largest T", f"{baseline_alpha(result):.2g}", largest_T, critical_T))
    failed = np.abs(quality.w) > quality.critical_w
    weak = quality.redundancy < tables.WEAK_REDUNDANCY
    pictures = (
        svg.histogram(quality.w, np.arange(-5, 6), failed, "w"),
        svg.histogram(quality.redundancy, np.arange(11) / 10, weak, "redundancy number"),
    )
    text = (
        "The bars count observations. Orange: those that fail the w-test, "
        f"or have less than {100 * tables.WEAK_REDUNDANCY:g} % redundancy."
    )
    table = Table.from_rows(["test", "α", "statistic", "critical"], rows, 2)
    return Section("Tests", text, table, pictures)


def _fit(fit: HelmertFit) -> dict[str, Any]:
    summary = fit.summary()
    names = summary["parameter"]
    correlation = Table({"": names, **dict(zip(names, fit.correlation))}, 2)
    sections = [
        Section("Parameters", f"For PROJ: {fit.to_proj()}", Table(summary.columns, 4)),
        Section(
            "Residuals", "Target minus transformed source, longest first.", fit.residual_table()
        ),
        Section(
            "Correlations",
            "Values near ±1 mean that the parameters must be used together.",
            correlation,
        ),
    ]
    unit = "" if fit.weighted else " m"
    return {
        "heading": "Helmert transformation",
        "verdict": f"{summary.title}: σ̂₀ = {fixed(fit.sigma0, 4)}{unit}.",
        "good": not fit.notes and not fit.warnings,
        "reading": fit.reading,
        "counts": f"Degrees of freedom: {fit.dof}.",
        "sections": sections,
    }

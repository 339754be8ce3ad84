"""Results as a short text for a terminal: the verdict first, then what is suspect."""

from dataclasses import replace

from geoteach.display import Table, printable
from geoteach.frames import HelmertFit
from geoteach.network import Adjustment
from geoteach.network.result.tables import counts

_MOST_ROWS = 30


def to_text(result: Adjustment | HelmertFit) -> str:
    """Return a summary of an adjustment or a Helmert fit that fits on a screen or two."""
    if isinstance(result, HelmertFit):
        residuals = _cut(result.residual_table(), "Residuals, longest first", 10)
        return "\n\n".join([repr(result), residuals, f"PROJ: {result.to_proj()}"])
    parts = [printable("\n".join([result.verdict, *(f"Note: {note}" for note in result.notes)]))]
    if suspects := result.quality.suspects:
        table, places = (
            result.observation_table(suspects[:11]),
            [result.observations[r].source for r in suspects[:11]],
        )
        columns = {
            k: v
            for k, v in table.columns.items()
            if k.split()[0] in ("observation", "e", "w", "MDB")
        }
        title = (
            f"Suspects, worst first (|w| > {result.quality.critical_w:.2f}). "
            "One blunder can raise several."
        )
        parts.append(_cut(Table({**columns, "where": places}, 1), title, 10))
    parts += [counts(result), _cut(result.point_table(), "Coordinates", _MOST_ROWS)]
    if result.geocentric:
        parts.append(_cut(result.geodetic_table(), "On WGS 84", _MOST_ROWS))
    return "\n\n".join(parts)


def _cut(table: Table, title: str, most: int) -> str:
    notes = ["More rows are in --json and --report."] * (len(table) > most)
    columns = {heading: values[:most] for heading, values in table.columns.items()}
    return repr(replace(table, columns=columns, title=title, notes=notes))

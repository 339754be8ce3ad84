"""The report's pictures, as plain SVG, which stays sharp and is quick for large networks."""

import html
import math
from collections.abc import Sequence

import numpy as np

BLUE, ORANGE, GREY = "#0072B2", "#D55E00", "#999999"
_WIDTH, _HEIGHT, _MARGIN = 860, 560, 70


def round_length(length: float) -> float:
    """Return the largest of 1, 2, 5, 10, 20, ... (or a tenth of them) that fits in `length`."""
    power = 10 ** math.floor(math.log10(length))
    return power * max(step for step in (1, 2, 5) if step * power <= length * (1 + 1e-9))


def network_map(
    ids: Sequence[str],
    east_north: np.ndarray,
    lines: np.ndarray,
    suspect: np.ndarray,
    ellipses: np.ndarray,
) -> str:
    """Draw points (k, 2) and lines (n, 2), with magnified ellipses (k, 3)."""
    low, high = east_north.min(axis=0), east_north.max(axis=0)
    scale = 1 / (np.max((high - low) / [_WIDTH - 2 * _MARGIN, _HEIGHT - 2 * _MARGIN - 30]) or 1.0)
    xy = (east_north - (low + high) / 2) * [scale, -scale] + [_WIDTH / 2, _HEIGHT / 2 - 15]
    spots = [f"{x:.1f} {y:.1f}" for x, y in xy.tolist()]
    parts = []
    for chosen, style in (
        (lines, f'"{GREY}" stroke-width=".6"'),
        (suspect, f'"{ORANGE}" stroke-width="2.5"'),
    ):
        path = "".join(f"M{spots[a]}L{spots[b]}" for a, b in chosen.tolist())
        parts.append(f'<path d="{path}" fill="none" stroke={style}/>')
    if (largest := np.nanmax(ellipses[:, 0], initial=0)) > 1e-9:
        zoom = min(45, 300 / math.sqrt(len(ids))) / largest
        parts.append(
            f'<g fill="none" stroke="{BLUE}" stroke-width="{1.5 if len(ids) < 500 else 0.5}">'
        )
        for spot, (a, b, azimuth) in zip(spots, ellipses.tolist()):
            size = f'ry="{zoom * a:.1f}" rx="{max(zoom * b, 0.2):.1f}"'
            parts.append(f'<ellipse transform="translate({spot})rotate({azimuth:.0f})" {size}/>')
        bar = round_length(100 / zoom)
        parts += [
            "</g>",
            _scale_bar(_WIDTH / 2, bar * zoom, f"{1000 * bar:g} mm, standard ellipses", BLUE),
        ]
    dots = "".join(f"M{spot}h0" for spot in spots)
    parts.append(
        f'<path d="{dots}" stroke="#000" stroke-linecap="round" '
        f'stroke-width="{5 if len(ids) < 500 else 1}"/>'
    )
    if len(ids) <= 100:
        parts += [_text(x + 6, y - 6, name) for name, (x, y) in zip(ids, xy.tolist())]
    bar = round_length(150 / scale)
    parts += [
        _scale_bar(20, bar * scale, f"{bar:g} m, map", "#000"),
        _text(_WIDTH - 60, 24, "↑ north"),
    ]
    return _picture(_WIDTH, _HEIGHT, "Map of the points", parts)


def histogram(values: np.ndarray, edges: np.ndarray, flagged: np.ndarray, label: str) -> str:
    """Draw counts between `edges`, the `flagged` in orange. Outliers join the end bars."""
    known = np.isfinite(values)
    clipped = np.clip(values, edges[0], edges[-1])
    counts, bad = (np.histogram(clipped[mask], edges)[0] for mask in (known, known & flagged))
    step, unit, base = 380 / len(counts), 140 / max(counts.max(), 1), 170
    parts = [f'<path d="M20 {base}h380" stroke="#000"/>', _text(210, 210, label, "middle")]
    for i in np.flatnonzero(counts):
        for height, colour in ((counts[i] * unit, BLUE), (bad[i] * unit, ORANGE)):
            box = (
                f'x="{21 + i * step:.1f}" y="{base - height:.1f}" '
                f'width="{step - 2:.1f}" height="{height:.1f}"'
            )
            parts.append(f'<rect {box} fill="{colour}"/>')
        parts.append(_text(20 + (i + 0.5) * step, base - counts[i] * unit - 4, counts[i], "middle"))
    parts += [_text(20 + i * step, 188, f"{edge:g}", "middle") for i, edge in enumerate(edges)]
    return _picture(420, 220, f"Histogram of {label}", parts)


def _scale_bar(x: float, length: float, label: str, colour: str) -> str:
    bar = f'<path d="M{x} {_HEIGHT - 15}h{length:.1f}" stroke="{colour}" stroke-width="3"/>'
    return bar + _text(x + length + 8, _HEIGHT - 11, label)


def _text(x: float, y: float, text: object, anchor: str = "start") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{html.escape(str(text))}</text>'


def _picture(width: int, height: int, title: str, parts: list[str]) -> str:
    frame = f'viewBox="0 0 {width} {height}" width="{width}" font-size="12"'
    return f'<svg {frame} role="img" aria-label="{title}">{"".join(parts)}</svg>'

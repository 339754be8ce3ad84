"""Explorers of lessons 11 to 13: Molodensky's error, and Helmert's parameters."""

from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure

from geoteach import datasets
from geoteach.classroom.drawing import BLUE, GREY, ORANGE, Pen, as_complex, key, panels
from geoteach.classroom.explorer import Explorer, Update, choice, log_slider, slider, tick
from geoteach.display import fixed
from geoteach.frames import DMA, WGS84, Geodetic, Helmert, enu_rotation, fit_helmert, molodensky
from geoteach.frames.rotation import CONVENTIONS


def molodensky_error() -> Explorer:
    """See how far Molodensky's formulas fall from the rigorous route, by place and shift."""

    def scene(figure: Figure) -> Update:
        (axes,) = panels(figure, 1)
        axes.set(
            xlim=(-90, 90),
            ylim=(-4, 1),
            xlabel="latitude (°)",
            ylabel="distance from the rigorous result",
        )
        axes.set_xticks(range(-90, 91, 30))
        axes.set_yticks(range(-4, 2), ["0.1 mm", "1 mm", "1 cm", "10 cm", "1 m", "10 m"])
        pens = Pen(axes, BLUE, label="standard"), Pen(axes, ORANGE, ls="--", label="abridged")
        cursor = Pen(axes, GREY, ls=":", label="chosen latitude")
        key(figure)

        def update(latitude: float, longitude: float, height: float, factor: float) -> str:
            points = Geodetic(np.append(np.linspace(-89, 89, 179), latitude), longitude, height)
            shift = factor * np.array(DMA.helmert.translation)
            rigorous, here = DMA.source.to_cartesian(*points) + shift, []
            for pen, abridged in zip(pens, (False, True)):
                moved = molodensky(points, shift, DMA.source, DMA.target, abridged)
                error = np.linalg.norm(DMA.target.to_cartesian(*moved) - rigorous, axis=1)
                pen.curve(points.latitude_deg[:-1], np.log10(error[:-1] + 1e-9))
                here.append(fixed(1000 * error[-1], 1))
            cursor.curve([latitude] * 2, [-4, 1])
            return (
                f"At {latitude:g}°, with a shift of {np.linalg.norm(shift):.0f} m: "
                f"standard {here[0]} mm, abridged {here[1]} mm."
            )

        return update

    return Explorer(
        "the error of Molodensky's formulas",
        scene,
        latitude=slider("latitude (°)", -32, -90, 90, 1),
        longitude=slider("longitude (°)", -69, -180, 180, 1),
        height=slider("height (m)", 600, 0, 9000, 100),
        factor=slider("shift ÷ DMA's", 1, 0, 5, 0.25),
    )


def seven_parameters() -> Explorer:
    """Set seven parameters and a convention, and see how points move around the globe."""
    longitude, latitude = (
        g.ravel() for g in np.meshgrid(np.arange(-165, 180, 30), np.arange(-60, 61, 30))
    )
    longitude, latitude = (
        np.append(longitude, datasets.SAN_JUAN[1]),
        np.append(latitude, datasets.SAN_JUAN[0]),
    )
    X, to_enu = WGS84.to_cartesian(latitude, longitude, 0), enu_rotation(latitude, longitude)
    places = longitude + 1j * latitude

    def scene(figure: Figure) -> Update:
        (axes,) = panels(figure, 1)
        axes.set(
            xlim=(-190, 190),
            ylim=(-90, 82),
            aspect="equal",
            xlabel="longitude (°)",
            ylabel="latitude (°)",
        )
        axes.plot(longitude[:-1], latitude[:-1], ".", color=GREY, ms=3)
        axes.plot(longitude[-1], latitude[-1], "k*", ms=9, label="San Juan")
        axes.plot([-185, -175], [-84, -84], color=BLUE, lw=3, solid_capstyle="butt")
        axes.text(-172, -86.5, "10 m", fontsize=9)
        sideways, upwards = (
            Pen(axes, BLUE, label="horizontal motion"),
            Pen(axes, ORANGE, lw=3, alpha=0.6, label="up or down"),
        )
        key(figure)

        def update(convention: str, **seven: float) -> str:
            values = list(seven.values())
            helmert = Helmert(values[:3], values[3:6], values[6], convention=convention)
            enu = np.einsum("kij,kj->ki", to_enu, helmert.apply(X) - X)
            other = replace(helmert, convention=CONVENTIONS[convention == CONVENTIONS[0]])
            gap = float(np.linalg.norm(other.apply(X[-1]) - helmert.apply(X[-1])))
            sideways.arrows(places, as_complex(enu[:, :2]), 3.5)
            upwards.line.set_solid_capstyle("butt")
            upwards.strokes(np.transpose([places, places + 1j * enu[:, 2]]))
            east, north, up = (fixed(value, 2) for value in enu[-1])
            return (
                f"San Juan moves {east} m east, {north} m north, {up} m up. "
                f"The other convention puts it {fixed(gap, 2)} m from there."
            )

        return update

    return Explorer(
        "the seven parameters",
        scene,
        **{f"t{a}": slider(f"t{a} (m)", 0, -15, 15, 0.5) for a in "xyz"},
        **{f"r{a}": slider(f"r{a} (″)", 0.4 * (a == "x"), -0.5, 0.5, 0.02) for a in "xyz"},
        scale=slider("scale (ppm)", 0, -2, 2, 0.1),
        convention=choice("convention", CONVENTIONS),
    )


def shrinking_area() -> Explorer:
    """Shrink the Swedish network and watch the seven parameters become inseparable."""
    source = datasets.sweden().source
    centre, names = source.mean(axis=0), ["tx", "ty", "tz", "rx", "ry", "rz", "ds"]
    extent = np.linalg.norm(source[:, None] - source, axis=2).max() / 1000
    at_surface = np.linalg.norm(centre) * np.array([np.radians(1 / 3600)] * 3 + [1e-6])

    def scene(figure: Figure) -> Update:
        left, right = panels(figure, 1, 1)
        image = left.imshow(
            np.eye(7), cmap="PuOr", vmin=-1, vmax=1, interpolation="nearest", animated=True
        )
        left.set_xticks(range(7), names)
        left.set_yticks(range(7), names)
        figure.colorbar(image, ax=left, label="correlation", shrink=0.8)
        right.set(xlim=(-0.6, 6.6), ylim=(-2, 3), ylabel="σ, as a motion at the Earth's surface")
        right.set_xticks(range(7), names)
        right.set_yticks(range(-2, 4), ["1 cm", "10 cm", "1 m", "10 m", "100 m", "1 km"])
        bars = Pen(right, BLUE, lw=22)

        def update(size: float, centred: bool) -> str:
            points = centre + (source - centre) * size / extent
            fit = fit_helmert(
                points, points, convention="coordinate-frame", sigma=0.11, centred=centred
            )
            std, correlation = np.sqrt(fit.cofactor.diagonal()), fit.correlation
            image.set_data(correlation)
            bars.bars(np.log10(std * np.append(np.ones(3), at_surface)), base=-2)
            return (
                f"σ of tx: {fixed(std[0], 3)} m. Largest |correlation| "
                "of a translation with a rotation "
                f"or the scale: {fixed(np.abs(correlation[:3, 3:]).max(), 3)}."
            )

        return update

    return Explorer(
        "the size of the area",
        scene,
        size=log_slider("width of the area (km)", 1400, 2, 1400),
        centred=tick("turn about the centroid", False),
    )

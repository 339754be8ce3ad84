"""The explorers of lesson 12."""

from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure

from geoteach import datasets
from geoteach.classroom.kit.drawing import BLUE, GREY, ORANGE, Pen, as_complex, key, panels
from geoteach.classroom.kit.explorer import Explorer, Update, choice, slider
from geoteach.display import fixed
from geoteach.frames import WGS84, Helmert, enu_rotation
from geoteach.frames.rotation import CONVENTIONS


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

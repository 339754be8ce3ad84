"""The explorers of lesson 11."""

import numpy as np
from matplotlib.figure import Figure

from geoteach.classroom.kit.drawing import BLUE, GREY, ORANGE, Pen, key, panels
from geoteach.classroom.kit.explorer import Explorer, Update, slider
from geoteach.display import fixed
from geoteach.frames import DMA, Geodetic, molodensky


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

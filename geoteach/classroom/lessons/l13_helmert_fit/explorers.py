"""The explorers of lesson 13."""

import numpy as np
from matplotlib.figure import Figure

from geoteach import datasets
from geoteach.classroom.kit.drawing import BLUE, Pen, panels
from geoteach.classroom.kit.explorer import Explorer, Update, log_slider, tick
from geoteach.display import fixed
from geoteach.frames import fit_helmert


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

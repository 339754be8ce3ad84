"""A map grid. PROJ does the projection; it is loaded only when a grid is made."""

import numpy as np
from numpy.typing import ArrayLike

from geoteach.errors import InputError
from geoteach.frames.ellipsoid import Ellipsoid, Geodetic, enu_rotation

_STEP = 10.0  # metres, for derivatives: far above rounding, and too short to feel the curvature


class Grid:
    """A projected coordinate system, used as east, north and ellipsoidal height in metres.

    Parameters
    ----------
    code : str or int
        Whatever pyproj takes for a CRS, such as ``"EPSG:32719"`` or a PROJ string.

    Attributes
    ----------
    name : str
    ellipsoid : Ellipsoid
    unit : float
        Metres in the grid's own unit.
    north_first : bool
        Whether the grid's own first axis is north.
    """

    def __init__(self, code: str | int) -> None:
        import pyproj

        example = "Give the code of a map grid, such as EPSG:32719 for UTM zone 19 south."
        try:
            crs = pyproj.CRS.from_user_input(code)
            if crs.is_compound:
                raise InputError(
                    f"--crs {code} includes a system of heights, and there is no geoid here. "
                    "Give the code of its map grid alone, and ellipsoidal heights."
                )
            if not crs.is_projected or crs.ellipsoid is None:
                raise InputError(f"--crs {code} is {crs.name}, which is no map grid. {example}")
            self._project = pyproj.Proj(crs)
        except pyproj.exceptions.ProjError:
            raise InputError(f"--crs {code} is not known to PROJ. {example}") from None
        directions = [axis.direction for axis in crs.axis_info[:2]]
        if "west" in directions:
            raise InputError(
                f"--crs {code} counts westwards, which is not supported. Give the same grid with "
                "axes east and north, and change the signs of the coordinates."
            )
        self.name = str(code) if crs.name == "unknown" else crs.name
        self.unit = crs.axis_info[0].unit_conversion_factor
        self.north_first = directions == ["north", "east"]
        a, b = crs.ellipsoid.semi_major_metre, crs.ellipsoid.semi_minor_metre
        self.ellipsoid = Ellipsoid(crs.ellipsoid.name, a, 1 - b / a)
        self._area = crs.area_of_use

    def from_geodetic(self, latitude_deg: ArrayLike, longitude_deg: ArrayLike) -> np.ndarray:
        """Return east and north in metres, shape (..., 2)."""
        return self.unit * np.stack(self._project(longitude_deg, latitude_deg), axis=-1)

    def to_geodetic(self, points: np.ndarray) -> Geodetic:
        """Convert east, north, height (k, 3). What is not on the map becomes NaN."""
        east, north, height = points.T
        angles = np.array(self._project(east / self.unit, north / self.unit, inverse=True))
        longitude, latitude = np.where(np.isfinite(angles), angles, np.nan)
        return Geodetic(latitude, longitude, height)

    def to_cartesian(self, points: np.ndarray) -> np.ndarray:
        """Convert east, north, height (k, 3) to geocentric X, Y, Z."""
        return self.ellipsoid.to_cartesian(*self.to_geodetic(points))

    def horizon(self, points: np.ndarray) -> np.ndarray:
        """Return the matrices (k, 3, 3) that turn X, Y, Z into true east, north, up."""
        latitude, longitude, _ = self.to_geodetic(points)
        return enu_rotation(latitude, longitude)

    def derivatives(self, points: np.ndarray) -> np.ndarray:
        """Return the derivatives (k, 3, 3) of X, Y, Z by the grid's east, north and height."""
        steps = _STEP * np.eye(3)
        changes = [self.to_cartesian(points + s) - self.to_cartesian(points - s) for s in steps]
        return np.stack(changes, axis=-1) / (2 * _STEP)

    def convergence(self, points: np.ndarray) -> np.ndarray:
        """Return the true azimuth of grid north, in radians."""
        on_the_ground = self.horizon(points) @ self.derivatives(points)
        return np.arctan2(on_the_ground[:, 0, 1], on_the_ground[:, 1, 1])

    def degrees_outside(self, point: np.ndarray) -> float:
        """Say how far a point lies outside the area that the grid is meant for, if it has one."""
        latitude, longitude, _ = np.ravel(self.to_geodetic(point[None]))
        if np.isnan(latitude):
            return np.inf
        if self._area is None:
            return 0.0
        west, south, east, north = self._area.bounds
        width = east - west if east > west else east - west + 360  # it may straddle 180°
        from_middle = abs((longitude - west - width / 2 + 180) % 360 - 180)
        return float(max(from_middle - width / 2, south - latitude, latitude - north, 0))

"""The observation models as SymPy expressions. The solver's Jacobians are tested against them."""

import sympy as sp

from geoteach.errors import InputError, listing


def observation_model(kind: str) -> sp.Expr:
    """Return the value of an observation from station i to target j, in metres or radians.

    x is east, y north and z up. An angle's backsight is k, and a direction set's orientation
    is omega. The symbols are real.

    Examples
    --------
    >>> observation_model("azimuth")
    atan2(-x_i + x_j, -y_i + y_j)
    """
    xi, yi, zi, xj, yj, zj, xk, yk, omega = sp.symbols(
        "x_i y_i z_i x_j y_j z_j x_k y_k omega", real=True
    )
    dx, dy, dz = xj - xi, yj - yi, zj - zi
    models = {
        "height-difference": dz,
        "distance": sp.sqrt(dx**2 + dy**2),
        "slope-distance": sp.sqrt(dx**2 + dy**2 + dz**2),
        "azimuth": sp.atan2(dx, dy),
        "direction": sp.atan2(dx, dy) - omega,
        "angle": sp.atan2(dx, dy) - sp.atan2(xk - xi, yk - yi),
        "zenith-angle": sp.atan2(sp.sqrt(dx**2 + dy**2), dz),
        **{"dx": dx, "dy": dy, "dz": dz, "x": xi, "y": yi, "z": zi},
    }
    if kind not in models:
        raise InputError(f"There is no model for {kind!r}. Use one of {listing(models, 20)}.")
    return models[kind]

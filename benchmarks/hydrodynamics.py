"""Time and error of the ring solver beside capytaine, on one thread: python benchmarks/hydrodynamics.py

The error is the largest in any coefficient, as a share of its peak, against the ring solver made six times finer.
"""

from functools import partial

import numpy as np
from timing import timed_in_turn

from mdao_fowt.models.platform.geometry import Hull
from mdao_fowt.models.platform.hydro.coefficients import DEFAULT_FREQUENCIES
from mdao_fowt.models.platform.hydro.panel import solve_panels
from mdao_fowt.models.platform.hydro.ring import solve_ring

DEPTH, DENSITY = 320.0, 1025.0
STATIONS = -np.linspace(0, 120, 13)
HULLS = {
    "OC3-Hywind": Hull(np.array([3.25, 3.25, 4.7, 4.7]), -np.array([0.0, 4, 12, 120])),
    "Waisted": Hull(np.array([3.25, 2.5, 2, 2, 3, 4.5, 6, 6.1, 5, 4, 4, 5, 6]), STATIONS),
    "Dumbbell": Hull(np.array([3, 6.8, 5, *[0.5] * 7, 3, 6.8, 6]), STATIONS),
}


def curves(coefficients):
    rows, columns = [0, 1, 2, 0], [0, 1, 2, 2]
    radiation = [matrix[:, rows, columns] for matrix in (coefficients.added_mass, coefficients.damping)]
    return np.hstack([*radiation, coefficients.excitation])


def error(coefficients, reference):
    return (np.abs(curves(coefficients) - curves(reference)) / np.abs(curves(reference)).max(axis=0)).max()


def main():
    print(f"{len(DEFAULT_FREQUENCIES)} frequencies, one thread")
    print(f"{'Hull':<12}{'ring':>10}{'error':>8}{'capytaine':>12}{'error':>8}{'ratio':>8}")
    for name, hull in HULLS.items():
        inputs = (hull, DEFAULT_FREQUENCIES, DEPTH, DENSITY)
        works = [(partial(solve_ring, *inputs), 200), (partial(solve_panels, *inputs), 1)]
        (ring_time, ring), (panel_time, panels) = timed_in_turn(works, rounds=3)
        reference = solve_ring(*inputs, refinement=6)
        print(
            f"{name:<12}{ring_time * 1e3:>7.1f} ms{error(ring, reference):>8.1%}"
            f"{panel_time:>10.1f} s{error(panels, reference):>8.1%}{panel_time / ring_time:>8.0f}"
        )


if __name__ == "__main__":
    main()

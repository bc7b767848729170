"""Horns Rev's yearly energy beside PyWake and FLORIS, where they are installed, on one grid and one thread."""

import importlib.metadata
import importlib.util
import logging

import numpy as np
from timing import timed_in_turn

import mdao_fowt

DIRECTIONS, SPEEDS = np.arange(360.0), np.arange(3.0, 26.0)
EXPANSIONS = {"jensen": 0.04, "gaussian": 0.0324555}
TARGETS = {"jensen": 40, "gaussian": 10}  # times the faster peer
AGREEMENT = 1e-4  # of the energy; beyond it two codes are not doing the same work


def on_the_grid(case):
    """The case's sectors as PyWake bins them: each direction takes its nearest sector, each speed 1 m/s."""
    sector = ((DIRECTIONS + 15) // 30).astype(int) % 12
    share, scale, shape = (case[f"wind.{key}"][sector, np.newaxis] for key in ("frequencies", "scale", "shape"))
    above = np.exp(-((np.append(SPEEDS - 0.5, SPEEDS[-1] + 0.5) / scale) ** shape))
    return {"kind": "table", "directions": DIRECTIONS, "speeds": SPEEDS, "probabilities": -np.diff(above) * share / 30}


def ours(case, kind, settings):
    """One whole evaluation of the OpenMDAO model for a new layout, in GWh."""
    wake = {"kind": kind, "expansion": EXPANSIONS[kind], **settings}
    model = mdao_fowt.build(mdao_fowt.load(case, {"wind": on_the_grid(case), "wake": wake}))
    model.run_model()

    def energy():
        model.set_val("farm:x", model.get_val("farm:x") + 1.0)  # an unchanged layout would not be solved again
        model.model.run_solve_nonlinear()
        return model.get_val("energy:wind_waked").item() / 1000

    return energy


def pywake(case, kind):
    from py_wake.deficit_models import BastankhahGaussianDeficit, NOJDeficit
    from py_wake.deficit_models.utils import ct2a_mom1d
    from py_wake.examples.data.hornsrev1 import V80, Hornsrev1Site
    from py_wake.superposition_models import SquaredSum
    from py_wake.wind_farm_models import PropagateDownwind

    deficit = (NOJDeficit if kind == "jensen" else BastankhahGaussianDeficit)(ct2a_mom1d, EXPANSIONS[kind])
    farm = PropagateDownwind(Hornsrev1Site(), V80(), deficit, superpositionModel=SquaredSum())
    return lambda: float(farm.aep(case["farm.x"], case["farm.y"], wd=DIRECTIONS, ws=SPEEDS))


def floris(case, kind):
    """At its fastest: one point on each rotor, and no deflection or added turbulence."""
    import numexpr
    from floris import FlorisModel

    numexpr.set_num_threads(1)
    logging.getLogger("floris").disabled = True  # it warns of each model that is off
    curves = {"wind_speed": "speeds", "power": "power", "thrust_coefficient": "thrust_coefficients"}
    table = {name: case[f"turbine.{key}"].tolist() for name, key in curves.items()}
    turbine = {
        "turbine_type": "V80",
        "hub_height": case["turbine.hub_height"],
        "rotor_diameter": case["turbine.diameter"],
        "TSR": 8.0,  # only its wake steering reads this
        "operation_model": "simple",
        "power_thrust_table": table | {"ref_air_density": 1.225, "ref_tilt": 0.0},
    }
    settings = FlorisModel.get_defaults()
    settings["solver"]["turbine_grid_points"] = 1
    settings["farm"] = {"layout_x": case["farm.x"], "layout_y": case["farm.y"], "turbine_type": [turbine]}
    settings["flow_field"]["wind_shear"] = 0.0
    wake = settings["wake"]
    wake |= {key: False for key in wake if key.startswith("enable_")}
    model = {"jensen": "jensen", "gaussian": "gauss"}[kind]
    wake["model_strings"] |= {"velocity_model": model, "deflection_model": "none", "turbulence_model": "none"}
    wake["wake_velocity_parameters"]["jensen"] = {"we": EXPANSIONS[kind]}
    # So large an alpha leaves no near wake, which makes this our Gaussian with an initial width of 1 / sqrt(8).
    wake["wake_velocity_parameters"]["gauss"] |= {"alpha": 1e4, "ka": 0.0, "kb": EXPANSIONS[kind]}
    farm, shares = FlorisModel(settings), on_the_grid(case)["probabilities"].ravel()
    directions, speeds = (grid.ravel() for grid in np.meshgrid(DIRECTIONS, SPEEDS, indexing="ij"))
    farm.set(wind_directions=directions, wind_speeds=speeds, turbulence_intensities=np.full(len(speeds), 0.1))

    def energy():
        farm.run()
        return farm.get_farm_AEP(shares) / 1e9

    return energy


# For each peer: its module, its timed runs, and by kind the settings that make our model the same as its own.
PEERS = {
    "PyWake": (pywake, "py_wake", 7, {"jensen": {"rotor": "area"}, "gaussian": {"rotor": "hub"}}),
    "FLORIS": (
        floris,
        "floris",
        1,
        {"jensen": {"rotor": "hub"}, "gaussian": {"rotor": "hub", "initial_width": 8**-0.5}},
    ),
}


def compare(case, kind, name):
    """The peer's time, and how many times faster ours is."""
    peer, module, rounds, settings = PEERS[name]
    (seconds, energy), (theirs, their_energy) = timed_in_turn(
        [(ours(case, kind, settings[kind]), 15), (peer(case, kind), 1)], rounds
    )
    print(
        f"  ours {seconds * 1e3:5.1f} ms, {energy:.3f} GWh; {name} {importlib.metadata.version(module):6}"
        f" {theirs * 1e3:6,.0f} ms, {their_energy:.3f} GWh; {theirs / seconds:4.0f} times faster"
    )
    if abs(energy / their_energy - 1) > AGREEMENT:
        raise SystemExit(f"The energies differ by {energy / their_energy - 1:.2%}, so the times cannot be compared.")
    return theirs, theirs / seconds


def main():
    case = mdao_fowt.load("horns-rev")
    installed = [name for name, (_, module, *_) in PEERS.items() if importlib.util.find_spec(module)]
    if not installed:
        raise SystemExit("Neither PyWake nor FLORIS is installed. `make bench` installs both.")
    for kind, target in TARGETS.items():
        print(f"Horns Rev, {kind}, {len(DIRECTIONS)} directions by {len(SPEEDS)} speeds")
        found = {name: compare(case, kind, name) for name in installed}
        faster = min(found, key=found.get)
        print(f"  {found[faster][1]:.0f} times the faster peer, {faster} (target: {target})")


if __name__ == "__main__":
    main()

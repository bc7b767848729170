"""Time and peak memory at a usual size and ten times it, on one thread: python benchmarks/scale.py [WORK]...

Each size runs in a new process, after a small run that loads and compiles. Cones are in design.py, the reading of
records in records.py, histories in maintenance.py and paths in flexibility.py.
"""

import argparse
import math
import multiprocessing
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from timing import peak_memory, timed

import mdao_fowt

RECORD = Path(__file__).resolve().parents[1] / "cases" / "data" / "moray-firth.parquet"


def analysis(case, changes):
    return lambda: mdao_fowt.analyze(mdao_fowt.load(case, changes))


def study(case, changes, folder):
    return lambda: mdao_fowt.run(mdao_fowt.load(case, changes), folder / "result")


def wakes(turbines, folder, *, kind):
    farm = {"kind": "rows", "turbines": turbines, "separation": {"diameters": 5}}
    return analysis("horns-rev", {"farm": farm, "wake.kind": kind, "site.boundary.radius": 2e4})


def cables(turbines, folder):
    """Strings laid out from one substation, with their losses."""
    farm = {"kind": "rows", "turbines": turbines, "separation": {"diameters": 5}}
    site = {"depth": 100, "distance_to_shore": 4e4, "boundary": {"radius": 2e4}}
    return analysis("horns-rev", {"farm": farm, "wake": {"kind": "none"}, "site": site, "electrical": {}})


def maintenance(turbines, folder):
    """Crews and vessels grow with the farm, so that the queues do not."""
    farms = math.ceil(turbines / 80)
    listed = mdao_fowt.load("dinwoodie-2015").sections.operations.vessels
    changes = {"farm.turbines": turbines, "operations.technicians": 20 * farms, "operations.histories": 20}
    vessels = [{"name": vessel.name, "count": round(vessel.count) * farms} for vessel in listed]
    return analysis("dinwoodie-2015", changes | {"operations.vessels": vessels})


def record(years, folder):
    """The main case, with the wind rose, extreme seas and load cases found from its record, repeated."""
    import numpy as np
    import pandas as pd

    given = pd.read_parquet(RECORD)
    hours = np.arange(years * 8766)
    longer = given.iloc[hours % len(given)].assign(datetime=given["datetime"][0] + pd.to_timedelta(hours, "h"))
    longer.to_parquet(folder / "record.parquet", index=False)
    return analysis("spar-lcoe", {"wind.file": str(folder / "record.parquet"), "hydro.kind": "ring"})


def evaluations(count, folder):
    """On the cheapest model, where the history, recorder and report weigh most. No start has time to converge."""
    driver = {"kind": "pattern_search", "starts": math.ceil(count / 500), "max_evaluations": count}
    return study("iea37-16", {"study.driver": driver}, folder)


def samples(count, folder):
    """Of inputs that can be set on the built model. One that must be loaded takes longer, but no more memory."""
    spread = {"deviation": "10 %", "relative": True}
    variables = dict.fromkeys(["wake.expansion", "finance.discount_rate"], spread)
    return study("hybrid-farm", {"study": {"kind": "uncertainty", "variables": variables, "samples": count}}, folder)


# Each work with what its size counts, a small size and the usual one.
WORKS = {
    "jensen": (partial(wakes, kind="jensen"), "turbines", 4, 100),
    "gaussian": (partial(wakes, kind="gaussian"), "turbines", 4, 100),
    "cables": (cables, "turbines", 8, 100),
    "maintenance": (maintenance, "turbines", 8, 80),
    "record": (record, "years", 3, 5),
    "search": (evaluations, "evaluations", 20, 2000),
    "uncertainty": (samples, "samples", 8, 500),
}


def measure(name, size):
    """Seconds, and this process's peak in MB."""
    prepare, _, small, _ = WORKS[name]
    for count in (small, size):
        with tempfile.TemporaryDirectory() as folder:
            seconds = timed(prepare(count, Path(folder)), 1)[0]
    return seconds, peak_memory()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("works", nargs="*", help=f"any of {', '.join(WORKS)}; by default all")
    names = parser.parse_args().works or WORKS
    if unknown := set(names) - set(WORKS):
        parser.error(f"there is no work called {', '.join(sorted(unknown))}")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as fresh:
        for name in names:
            _, counted, _, usual = WORKS[name]
            found = {size: fresh.submit(measure, name, size).result() for size in (usual, 10 * usual)}
            cells = "".join(f"{size:8,}:{seconds:7.2f} s{peak:6,.0f} MB" for size, (seconds, peak) in found.items())
            print(
                f"{name:12}{counted:12}{cells}{found[10 * usual][0] / found[usual][0]:7.1f} times as long", flush=True
            )


if __name__ == "__main__":
    main()

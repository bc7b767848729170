"""Whole commands with one worker, with two, and on a Dask cluster of two, timed by the clock with their start-up."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from distributed import LocalCluster
from timing import ONE_THREAD

import mdao_fowt

DRAFTS = {"kind": "sweep", "variables": {"hull.draft": {"lower": 100, "upper": 140, "steps": 24}}}
GRID = {
    "kind": "sweep",
    "variables": {
        "hull.draft": {"lower": 100, "upper": 140, "steps": 30},
        "mooring.length": {"lower": 900, "upper": 940, "steps": 20},
    },
}
STUDIES = {  # each with whether it also goes to Dask
    "A sweep of 24 drafts with capytaine": ({"extends": "spar-lcoe", "study": DRAFTS}, True),
    "A sweep of 600 designs with the ring solver": (
        {"extends": "spar-lcoe", "hydro": {"kind": "ring"}, "study": GRID},
        False,
    ),
    "A sweep of four optimisations, sykes-2022": ({"extends": "sykes-2022"}, False),
    "The main job, with one start": ({"extends": "spar-lcoe"}, False),
}


def run(problem, setting):
    """The seconds that it took, and what it found."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "problem.yaml")).write_text(json.dumps(problem))
        command = [sys.executable, "-m", "mdao_fowt", "run", path, "-o", path.with_name("out"), "--set", setting]
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True, env=os.environ | ONE_THREAD)
        seconds = time.perf_counter() - start
        result = mdao_fowt.open_result(path.with_name("out"))
        return seconds, (result.summary, result.history.to_csv())


def on_dask(problem):
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster:
        return run(problem, f"study.scheduler={cluster.scheduler_address}")


def main():
    mdao_fowt.analyze(mdao_fowt.load("spar-lcoe"))  # compiles the kernels
    for name, (problem, with_dask) in STUDIES.items():
        alone, expected = run(problem, "study.workers=1")
        others = {"two workers": run(problem, "study.workers=2")} | ({"Dask": on_dask(problem)} if with_dask else {})
        print(f"{name}\n  {'one worker':12}{alone:7.1f} s")
        for place, (seconds, found) in others.items():
            if found != expected:
                sys.exit(f"{name}: the result with {place} differs from that with one worker")
            print(f"  {place:12}{seconds:7.1f} s, {alone / seconds:.2f} times as fast, the same result", flush=True)


if __name__ == "__main__":
    main()

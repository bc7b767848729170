"""Histories of the Dinwoodie case beside WOMBAT's, on one thread: python benchmarks/maintenance.py [--years N]"""

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path

from timing import ONE_THREAD, evaluation_time, peak_memory, timed

import mdao_fowt

HERE = Path(__file__).resolve().parent
WOMBAT_PYTHON = HERE.parent / ".venv-raft" / "bin" / "python"
REPEATS, MANY = 20, 1000


def run_wombat(python, years):
    if not Path(python).is_file():
        sys.exit(f"There is no Python at {python}. `make bench` installs one with WOMBAT.")
    command = [python, HERE / "wombat_dinwoodie.py", str(years)]
    run = subprocess.run(command, capture_output=True, text=True, env=os.environ | ONE_THREAD)
    if run.returncode:
        sys.exit(f"WOMBAT failed:\n{run.stderr}")
    return json.loads(run.stdout)


def load(years, histories):
    return mdao_fowt.load("dinwoodie-2015", {"finance.lifetime": years, "operations.histories": histories})


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--years", type=int, default=10, choices=range(1, 11), help="WOMBAT takes about 10 s for each")
    parser.add_argument("--python", default=WOMBAT_PYTHON, help="an interpreter that has WOMBAT")
    arguments = parser.parse_args()
    wombat = run_wombat(arguments.python, arguments.years)

    one = evaluation_time(mdao_fowt.build(load(arguments.years, 1)), ["site:distance_to_port"], REPEATS)
    many, result = timed(lambda: mdao_fowt.analyze(load(arguments.years, MANY)), 1)
    peak = peak_memory() / 1e3
    print(f"WOMBAT {wombat['version']}, one history of {arguments.years} years: {wombat['seconds']:.1f} s")
    for name, seconds in {"One history, with its tables set up": one, f"Each of {MANY:,}": many / MANY}.items():
        print(f"{name:<38}{seconds * 1e3:>7.1f} ms{wombat['seconds'] / seconds:>9,.0f} times faster")
    print(f"{MANY:,} histories from the problem file: {many:.1f} s, and {peak:.2f} GB at the peak")
    print(f"Availability: ours {result['operations.availability']:.1%}, WOMBAT {wombat['availability']:.1%}")
    print("In WOMBAT's case a failed turbine runs until its repair starts, and a charter waits for three calls.")


if __name__ == "__main__":
    main()

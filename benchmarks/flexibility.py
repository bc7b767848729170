"""Five strategies over 1,000 paths of 501 steps, and the memory that 100,000 paths take, on one thread."""

import os
import resource
import subprocess
import sys
import tempfile

from timing import ONE_THREAD, evaluation_time, peak_memory

import mdao_fowt

PAPER = 15.0  # s; Torres-Rincón et al. (2021), in Matlab on a 2.2 GHz Core i5


def main():
    with tempfile.TemporaryDirectory() as folder:  # first, since a child starts out as large as this process
        command = [sys.executable, "-m", "mdao_fowt", "run", "repowering", "--set", "flexibility.paths=100000"]
        subprocess.run([*command, "-o", folder], check=True, capture_output=True, env=os.environ | ONE_THREAD)
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds, memory = usage.ru_utime + usage.ru_stime, peak_memory(resource.RUSAGE_CHILDREN)
    model = mdao_fowt.build(mdao_fowt.load("repowering"))
    drawn = evaluation_time(model, ["flexibility:demand:growth"], 7)
    kept = evaluation_time(model, ["flexibility:trigger"], 7)
    print(f"1,000 paths, drawn anew         {drawn:7.3f} s (target: 1 s; the paper's, on its own machine: {PAPER:g} s)")
    print(f"1,000 paths, another policy     {kept:7.3f} s")
    print(f"100,000 paths, the whole run    {seconds:7.1f} s, {memory:.0f} MB at most (target: 1,000 MB)")


if __name__ == "__main__":
    main()

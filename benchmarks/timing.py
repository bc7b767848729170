"""How every benchmark measures: processor time on one thread, so that other work on the machine matters less."""

import os
import resource
import sys
import time
from statistics import median

from threadpoolctl import threadpool_limits

os.environ["MDAO_FOWT_CACHE"] = "off"  # here and in child processes: a stored result is not a solve
ONE_THREAD = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")  # for a child process


def peak_memory(who=resource.RUSAGE_SELF):
    """In MB: the most that this process has held, or the largest of its finished children."""
    return resource.getrusage(who).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def timed(work, repeats):
    """The median processor time of `work()` in seconds, and its last result.

    Run the work once beforehand: that compiles it, and only the libraries already loaded can be held to one thread.
    """
    times = []
    with threadpool_limits(1):
        for _ in range(repeats):
            start = time.process_time()
            result = work()
            times.append(time.process_time() - start)
    return median(times), result


def timed_in_turn(works, rounds):
    """As `timed`, for each pair of a work and its repeats in a round. Taking turns, they meet the same disturbances."""
    for work, _ in works:
        work()
    found = [[timed(work, repeats) for work, repeats in works] for _ in range(rounds)]
    return [(median(seconds for seconds, _ in own), own[-1][1]) for own in zip(*found, strict=True)]


def evaluation_time(model, changed, repeats):
    """The time for one design of an OpenMDAO model. The `changed` variables move each time, to defeat the caches."""

    def evaluate():
        for name in changed:
            model.set_val(name, model.get_val(name) * (1 + 1e-5))
        model.model.run_solve_nonlinear()

    model.run_model()
    return timed(evaluate, repeats)[0]

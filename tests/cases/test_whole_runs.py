"""The other spars, each searched in full from the installed wheel."""

import numpy as np
import pytest

pytestmark = pytest.mark.slow


def test_sykes_2022_gets_cheaper_as_its_pitch_limit_rises(installed):
    rows = installed.run("sykes-2022").history
    assert list(rows["study.constraints.response.pitch_total.upper"]) == [5, 7, 7.5, 10]
    assert rows["feasible"][1:].all()
    assert (np.diff(rows["costs.hull"][rows["feasible"]]) < 0).all()


@pytest.mark.parametrize("case", ["hywind-scotland", "spar-15mw"])
def test_the_other_spars_end_feasible_under_capytaine(case, installed):
    result = installed.run(case)
    assert (result.feasible, result.summary["solver"]) == (True, "capytaine")

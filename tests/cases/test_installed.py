"""Every bundled case and script runs from the installed wheel, and the main job from a git URL too."""

import math
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow
CHECKOUT = Path(__file__).parents[2]
# Other tests run these from the wheel and check what they find, so that no long case runs twice.
CHECKED_ELSEWHERE = {
    "codesign",
    "cost-vs-pitch",
    "hybrid-farm",
    "hybrid-uncertainty",
    "hywind-scotland",
    "iea37-16",
    "rm3-array",
    "rm3-upgrades",
    "site-screening",
    "spar-15mw",
    "spar-lcoe",
    "sykes-2022",
}
OTHER_CASES = sorted({path.stem for path in (CHECKOUT / "cases").glob("*.yaml")} - CHECKED_ELSEWHERE)
SHORTER = {"hybrid-sensitivity": {"study.samples": 8}, "repowering-spar": {"study.driver.max_evaluations": 60}}
ANSWERS = {"horns-rev": "energy.net", "oc3": "response.pitch_period"}
WHERE = "import mdao_fowt; print(mdao_fowt.__file__)"


def test_the_main_job_runs(installed):
    result = installed.run("spar-lcoe")
    assert (result.feasible, result.summary["solver"]) == (True, "capytaine")


@pytest.mark.parametrize("case", OTHER_CASES)
def test_every_other_case_runs(installed, case):
    result = installed.run(case, SHORTER.get(case))
    assert (result.status, result.feasible) == ("completed", True)
    assert 0 < result[ANSWERS.get(case, "finance.lcoe")] < math.inf


def test_one_script_optimises_and_the_other_reads_its_recorder(installed):
    package = Path(installed.call("python", "-c", WHERE).strip()).parent
    assert package.is_relative_to(installed.programs.parent)
    printed = installed.call("python", package / "cases" / "run_api.py")
    result = installed.result()
    assert f"{result['finance.lcoe']:.2f}" in printed
    last_row = installed.call("python", package / "cases" / "read_cases.py", result.folder).splitlines()[-1]
    assert last_row.split()[:2] == ["final", f"{result['finance.lcoe']:.3f}"]


def test_the_main_job_runs_from_a_git_url(installed, tmp_path):
    """It goes in front of the wheel, which other tests are using."""
    target = tmp_path / "from-git"
    installed.call("pip", "install", "--quiet", "--no-deps", "--target", target, f"git+{CHECKOUT.as_uri()}")
    assert installed.call("python", "-c", WHERE, PYTHONPATH=str(target)).startswith(str(target))
    result = installed.run("spar-lcoe", {"study.driver.max_evaluations": 150}, PYTHONPATH=str(target))
    assert (result.feasible, result.summary["solver"]) == (True, "capytaine")

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import mdao_fowt

TEXT = (Path(__file__).parents[1] / "docs" / "tutorial.md").read_text(encoding="utf-8")


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("sh"), reason="the commands are for a POSIX shell")
def test_its_commands_lead_to_a_cheaper_feasible_spar(tmp_path):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    printed = {}
    for name, language, block in re.findall(r"(?:`(\S+)`:\n\n)?```(\w+)\n(.*?)```", TEXT, re.DOTALL):
        if language == "yaml":
            (tmp_path / name).write_text(block, encoding="utf-8")
        elif language == "sh":
            done = subprocess.run(["sh", "-ec", block], cwd=tmp_path, env=environment, capture_output=True, text=True)
            assert done.returncode == 0, f"{block}\n{done.stderr}"
            last = printed[block.split()[1]] = done.stdout
        else:
            assert block in last

    assert re.search(r"43,?824", printed["inspect"])
    assert "9.929" in printed["inspect"]
    start, best = (mdao_fowt.open_result(tmp_path / name) for name in ("start", "best"))
    assert best.feasible
    assert best["finance.lcoe"] < start["finance.lcoe"]
    assert "weather.csv" in best.summary["provenance"]["hashes"]
    for name in re.findall(r"`(best/\S+|comparison.html)`", TEXT):
        assert (tmp_path / name).is_file()

import hashlib
import json
import re
from pathlib import Path

import numpy as np
import openmdao.api as om
import pytest

import mdao_fowt

FARM = """
site: {depth: 100 m}
wind: {kind: sectors, directions: [0, 90, 180, 270], frequencies: [1, 1, 1, 7],
       scale: [9, 9, 9, 9], shape: [2, 2, 2, 2]}
turbine: {model: nrel-5mw}
farm: {kind: rows, turbines: 4, rows: 2, spacing_in_row: 500 m, row_spacing: 500 m}
wake: {kind: jensen}
"""


@pytest.fixture
def farm(tmp_path):
    """Load four turbines in a west wind with a study, from a file in the folder `given`."""
    (tmp_path / "given").mkdir()

    def load(study, changes=None):
        (path := tmp_path / "given" / "farm.yaml").write_text(f"{FARM}study:\n{study}")
        return mdao_fowt.load(path, changes)

    return load


LAYOUT = {
    "objective": "energy.net",
    "maximize": True,
    "variables": {"farm.angle": {"lower": 0, "upper": 90}, "farm.row_spacing": {"lower": 400, "upper": 900}},
}
SHORT_LAYOUT = LAYOUT | {"driver": {"max_evaluations": 15}}
GUESSES = {"wake.expansion": {"lower": 0.03, "upper": 0.08}, "site.bathymetry": ["flat.asc", "slope.asc"]}
STUDIES = {
    "starts": LAYOUT | {"driver": {"starts": 3, "max_evaluations": 60, "seed": 4}},
    "slsqp": LAYOUT | {"driver": {"kind": "slsqp", "starts": 2, "max_evaluations": 40}},
    "genetic": LAYOUT | {"driver": {"kind": "genetic", "population": 8, "max_evaluations": 40}},
    "particle_swarm": LAYOUT | {"driver": {"kind": "particle_swarm", "population": 8, "max_evaluations": 40}},
    "cma_es": LAYOUT | {"driver": {"kind": "cma_es", "max_evaluations": 40}},
    "front": LAYOUT
    | {
        "objective": ["energy.net", "farm.min_spacing"],
        "maximize": ["energy.net"],
        "driver": {"kind": "genetic", "population": 6, "max_evaluations": 36},
    },
    "sweep": {"kind": "sweep", "variables": {"farm.angle": [0, 20, 40], "site.bathymetry": ["flat.asc", "slope.asc"]}},
    "searching sweep": {"kind": "sweep", "variables": {"wake.expansion": [0.04, 0.07]}, "study": SHORT_LAYOUT},
    "screen": {
        "kind": "screen",
        "sites": [
            {"name": "Calm", "changes": {"wind.scale": [7] * 4}},
            {"name": "Slope", "changes": {"site.bathymetry": "slope.asc"}},
            {"name": "Windy", "changes": {"wind.scale": [11] * 4}},
        ],
        "best": 2,
        "study": SHORT_LAYOUT,
    },
    "sensitivity": {"kind": "sensitivity", "variables": GUESSES, "scenarios": {"Calm": {"wind.scale": [7] * 4}}},
    "uncertainty": {"kind": "uncertainty", "variables": {"wake.expansion": GUESSES["wake.expansion"]}, "samples": 40},
}
SEABED = "ncols 2\nnrows 2\nxllcenter -5000\nyllcenter -5000\ncellsize 10000\n-80 {0}\n-80 {0}\n"


class Studies:
    """A small study of each kind, on a farm that reads data files, and its result when run alone and unbroken."""

    def __init__(self, folder):
        self.folder, self._results = folder, {}
        (folder / "farm.yaml").write_text(FARM.replace("depth: 100 m", "bathymetry: flat.asc"))
        (folder / "flat.asc").write_text(SEABED.format(-80))
        (folder / "slope.asc").write_text(SEABED.format(-160))
        for name, study in STUDIES.items():
            self.path(name).write_text(json.dumps({"extends": "farm.yaml", "name": name, "study": study}))

    def path(self, name):
        return self.folder / f"{name}.yaml"

    def load(self, name, **study):
        return mdao_fowt.load(self.path(name), {f"study.{key}": value for key, value in study.items()})

    def expected(self, name):
        if name not in self._results:
            self._results[name] = contents(mdao_fowt.run(self.load(name), self.folder / name).folder)
        return self._results[name]


def contents(folder):
    """All of a result folder, but for the times in the recorder's file and where the problem file says to run."""
    found = {}
    for file in filter(Path.is_file, folder.rglob("*")):
        if file.name == "cases.sql":
            cases = om.CaseReader(file).get_cases()
            content = [
                (case.name, case.success, {name: np.ravel(case[name]).tolist() for name in case.outputs})
                for case in cases
            ]
        else:
            content = re.sub(rb" +(workers|scheduler): .*\n", b"", file.read_bytes())
        found[file.relative_to(folder).as_posix()] = hashlib.sha256(repr(content).encode()).hexdigest()
    return found


@pytest.fixture(scope="session")
def studies(tmp_path_factory):
    return Studies(tmp_path_factory.mktemp("studies"))


@pytest.fixture(name="contents", scope="session")
def contents_fixture():
    return contents

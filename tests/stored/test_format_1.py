"""What release 0.1.0 read and wrote still opens, and gives its values."""

import csv
import inspect
import json
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import typer
from ruamel.yaml import YAML

import mdao_fowt
from mdao_fowt.cli import app
from mdao_fowt.problem.variables import VARIABLES

STORED = Path(__file__).parent / "format-1"
STUDIES = ["optimization", "sweep", "front", "screen", "sensitivity", "uncertainty", "simulated"]
FOLDERS = [*STUDIES, "sweep/points/1", "sweep/points/2"]
NAMES = YAML(typ="safe").load(STORED / "names.yaml")
ITERATION = 1e-6  # of a value's largest element


def stored_summary(folder):
    return json.loads((STORED / folder / "summary.json").read_text("utf-8"))


def assert_holds(table, file):
    """The table has every cell of the CSV file, to the last digit."""
    headings, *rows = csv.reader(file.read_text("utf-8").splitlines())
    assert (list(table.columns), len(table)) == (headings, len(rows))
    for texts, cells in zip(rows, table.itertuples(index=False), strict=True):
        for text, cell in zip(texts, cells, strict=True):
            if not text:
                assert cell == "" or pd.isna(cell)
            else:
                assert cell == float(text) if isinstance(cell, float) else str(cell) == text.removeprefix("'")


def is_close(value, stored):
    if np.array(stored).dtype.kind != "f":
        return np.array_equal(value, stored)
    within = ITERATION * np.abs(stored).max(initial=0) + 1e-9
    return np.shape(value) == np.shape(stored) and np.allclose(value, stored, rtol=0, atol=within)


@pytest.mark.parametrize("folder", FOLDERS)
def test_a_result_gives_every_stored_value_and_table(folder):
    result, summary = mdao_fowt.open_result(STORED / folder), stored_summary(folder)
    assert {key: result.summary[key] for key in summary} == summary
    assert (result.name, result.status, result.feasible) == (folder.partition("/")[0], "completed", True)
    assert result.warnings == summary["warnings"]
    for name, value in summary["values"].items():
        assert np.array_equal(result[name], value), name
        assert result.unit(name) == summary["units"].get(name, "")
    for name in ("history", "front", "histories"):
        if (file := STORED / folder / f"{name}.csv").exists():
            assert_holds(getattr(result, name), file)
        else:
            assert getattr(result, name) is None


@pytest.mark.parametrize(
    ("folder", "section"),
    list(zip(STUDIES, ["Search", "Sweep", "Pareto front", "Sites", "Sensitivity", "Uncertainty", "Risk"], strict=True)),
)
def test_a_result_gives_its_report_and_its_layout_as_windio(folder, section, cli):
    copy = Path(shutil.copytree(STORED / folder, "copy"))
    assert cli("report", copy)[0] == 0
    assert f">{section}</h2>" in (copy / "report.html").read_text("utf-8")
    assert cli("export", copy, "--to", "windio", "-o", "plant.yaml")[0] == 0
    (layout,) = YAML(typ="safe").load(Path("plant.yaml"))["wind_farm"]["layouts"]
    assert layout["coordinates"]["x"] == stored_summary(folder)["values"]["farm.x"]


def test_a_result_gives_its_hydrodynamics_to_other_programs(cli):
    import xarray

    copy, values = shutil.copytree(STORED / "optimization", "copy"), stored_summary("optimization")["values"]
    assert cli("export", copy, "--to", "netcdf", "-o", "spar.nc")[0] == 0
    assert xarray.load_dataset("spar.nc")["added_mass"].values.tolist() == values["hydro.added_mass"]
    assert cli("export", copy, "--to", "wamit", "-o", "spar.1")[0] == 0
    heave = np.loadtxt("spar.hst")[:, 2].reshape(6, 6)[2, 2]
    assert heave == pytest.approx(np.pi * values["hull.radii"][0] ** 2)


def test_results_are_compared(cli):
    code, printed, _ = cli("report", STORED / "optimization", STORED / "simulated")
    assert code == 0
    assert f"{stored_summary('optimization')['values']['finance.lcoe']:.2f}" in printed


@pytest.mark.parametrize("study", STUDIES)
def test_a_problem_as_written_and_as_stored_is_the_same(study):
    written, stored = mdao_fowt.load(STORED / f"problems/{study}.yaml"), mdao_fowt.load(STORED / study / "problem.yaml")
    assert set(written.values) == set(stored.values)
    assert [name for name in stored.values if not is_close(written[name], stored[name]) and ".file" not in name] == []


@pytest.mark.parametrize("study", STUDIES)
def test_the_reported_design_gives_the_stored_values(study):
    result, summary = mdao_fowt.analyze(mdao_fowt.load(STORED / study / "best.yaml")), stored_summary(study)
    values = {name: value for name, value in summary["values"].items() if not name.endswith(".file")}
    assert result.feasible
    assert [name for name, value in values.items() if not is_close(result[name], value)] == []
    assert {name: result.unit(name) for name in summary["units"]} == summary["units"]


def test_a_point_of_a_front_gives_its_stored_figures():
    point = mdao_fowt.open_result(STORED / "front").front.iloc[-1]
    result = mdao_fowt.analyze(mdao_fowt.load(STORED / "front" / point["file"]))
    for name in ("energy.net", "farm.min_spacing", "farm.spacing_in_row"):
        assert result[name] == pytest.approx(point[name], rel=ITERATION)


def test_every_key_and_output_remains_with_its_unit():
    keys = {name: each.unit for name, each in VARIABLES.items() if each.is_input}
    outputs = {name: each.unit for name, each in VARIABLES.items() if each.output and each.is_public}
    assert NAMES["keys"].items() - keys.items() == set()
    assert NAMES["outputs"].items() - outputs.items() == set()


def test_every_command_flag_and_case_remains(cli):
    commands = typer.main.get_command(app).commands
    for name, flags in NAMES["commands"].items():
        assert set(flags) <= {flag for parameter in commands[name].params for flag in parameter.opts}
    assert set(NAMES["cases"]) <= set(cli("example")[1].split())


def test_every_function_and_attribute_remains():
    for name, arguments in NAMES["functions"].items():
        parameters = list(inspect.signature(getattr(mdao_fowt, name)).parameters.values())
        assert [each.name for each in parameters[: len(arguments)]] == arguments
        assert all(each.default is not each.empty for each in parameters[len(arguments) :])
    objects = mdao_fowt.InputError("a fault"), mdao_fowt.load("oc3"), mdao_fowt.open_result(STORED / "front")
    for each, (name, attributes) in zip(objects, NAMES["attributes"].items(), strict=True):
        assert isinstance(each, getattr(mdao_fowt, name))
        assert set(attributes) <= set(dir(each))

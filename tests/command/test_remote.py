import csv
import json
import signal
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner

from lastvei.cli import main
from lastvei.stack import free_ports
from tests.jobs.support import CHECK, SWEEP, batch_of, wide_sweep
from tests.support.documents import changed
from tests.support.stack import eventually

EXAMPLES = Path(__file__).parents[2] / "examples"
BATCH = json.loads((EXAMPLES / "column-base-batch.json").read_text())
TABLE = EXAMPLES / "reactions.csv"


@pytest.fixture
def lastvei(gateway):
    def invoke(command, job, *arguments):
        arguments = [command, "-", "--url", gateway.url, *map(str, arguments)]
        return CliRunner().invoke(main, arguments, json.dumps(job), catch_exceptions=False)

    return invoke


def test_one_command_takes_reactions_to_a_spreadsheet_of_the_lightest_bases(lastvei, tmp_path):
    ran = lastvei("batch", BATCH, "--actions", TABLE, "-o", tmp_path / "bases.xlsx")
    assert ran.exit_code == 0 and "4 items: 4 pass" in ran.stdout and "100%" in ran.stderr

    heading, *rows = openpyxl.load_workbook(tmp_path / "bases.xlsx")["Results"].values
    rows = [dict(zip(heading, row, strict=True)) for row in rows]
    assert [row["id"] for row in rows] == ["A1", "A2", "B1", "B2"]
    actions = [{"N_kN": -2300}, {"N_kN": -1540, "V_z_kN": 55, "M_y_kNm": 70}]
    chosen = {path: rows[3][path] for path in BATCH["vary"]}
    alone = CHECK.answer(changed(BATCH["input"], chosen | {"column.section": "HEB240", "actions": actions}))
    assert (alone["status"], alone["utilisation"]) == ("pass", pytest.approx(rows[3]["utilisation"]))


def test_a_doubt_about_the_table_reaches_every_form_of_the_result(lastvei, tmp_path):
    (tmp_path / "table.csv").write_text("support,case,N_kN\nA1,ULS Max,-500\nB2,ULS Min,-900\n")
    for form in ("json", "csv", "xlsx"):
        arguments = "--actions", tmp_path / "table.csv", "-o", tmp_path / f"bases.{form}"
        assert "envelopes" in lastvei("batch", BATCH | {"notes": ["=Hall B"]}, *arguments).stderr

    own, doubt = json.loads((tmp_path / "bases.json").read_text())["notes"]
    assert own == "=Hall B" and doubt.startswith("Table of actions: Rows 2, 3: Max and Min envelopes")
    rows = list(csv.DictReader((tmp_path / "bases.csv").read_text("utf-8-sig").splitlines()))
    assert [row["notes"] for row in rows] == [f"'=Hall B | {doubt}"] * 2
    assert all("Buckling of the column" in row["not_checked"] for row in rows)
    *_, notes = openpyxl.load_workbook(tmp_path / "bases.xlsx")["Results"].columns
    assert [cell.value for cell in notes] == ["notes", *[f"=Hall B | {doubt}"] * 2]
    assert {cell.data_type for cell in notes} == {"s"}


def test_a_sweep_prints_its_designs_and_exits_by_its_verdict(lastvei, tmp_path):
    ran = lastvei("sweep", SWEEP, "--json", "-o", tmp_path / "result.json")
    assert ran.exit_code == 0
    assert json.loads(ran.stdout) == json.loads((tmp_path / "result.json").read_text())
    hopeless = lastvei("sweep", changed(SWEEP, {"input.actions.0.N_kN": -9000}))
    assert hopeless.exit_code == 1 and "Nothing passes" in hopeless.stdout


def test_a_candidate_with_nothing_to_verify_does_not_make_up_for_one_that_fails(lastvei):
    request = {"concrete": "B35", "diameter_mm": 20, "c_d_mm": 35}
    job = {"check": "concrete-members/anchorage", "input": request, "minimise": ["utilisation"]}
    mixed = lastvei("sweep", job | {"vary": {"length_mm": [None, 100]}})
    assert "1 fail, 1 info" in mixed.stdout and "Nothing passes" in mixed.stdout and mixed.exit_code == 1
    assert lastvei("sweep", job | {"vary": {"diameter_mm": [16, 20]}}).exit_code == 0


def test_the_summary_names_an_item_that_fails_on_a_later_page(lastvei):
    items = [{}] * 1000 + [{"id": "too-short", "set": {"length_mm": 100}}]
    request = {"concrete": "B35", "diameter_mm": 20, "c_d_mm": 35, "length_mm": 2000}
    ran = lastvei("batch", {"check": "concrete-members/anchorage", "input": request, "items": items})
    assert ran.exit_code == 1 and "too-short" in ran.stdout


def test_json_has_every_page_of_a_batch(lastvei):
    ran = lastvei("batch", batch_of(-500) | {"items": [{"set": {"plate": 0}}] * 1001}, "--json")
    assert ran.exit_code == 1
    assert [item["id"] for item in json.loads(ran.stdout)["items"]] == [str(n) for n in range(1, 1002)]


@pytest.mark.parametrize(
    ("command", "job", "arguments", "words"),
    [
        ("sweep", SWEEP | {"minimise": ["mass"]}, [], "/minimise/0"),
        ("sweep", BATCH, [], "Must be 'sweep'"),
        ("sweep", SWEEP, ["-o", "result.pdf"], ".xlsx"),
        ("batch", BATCH, ["--gravity", "positive"], "needs --actions"),
        ("batch", BATCH, ["--actions", TABLE, "-o", TABLE], "overwrite"),
        ("batch", BATCH, ["--actions", TABLE, "--decimal", "dot"], "--decimal"),
        ("batch", BATCH, ["--actions", EXAMPLES / "column-base.json"], "column-base.json"),
        ("batch", SWEEP | {"vary": {"actions.0.N_kN": [-1]}}, ["--actions", TABLE], "/vary/actions.0.N_kN"),
        ("batch", BATCH | {"items": [{"id": "B22"}]}, ["--actions", TABLE], "Did you mean 'B2'"),
        (
            "batch",
            batch_of(-1) | {"items": [{"id": "A1", "set": {"actions": []}}]},
            ["--actions", TABLE],
            "cannot",
        ),
    ],
)
def test_bad_input_is_named(lastvei, command, job, arguments, words):
    ran = lastvei(command, job, *arguments)
    assert ran.exit_code == 2 and words in ran.stderr


def test_no_gateway_is_no_result(lastvei):
    ran = lastvei("sweep", SWEEP, "--url", f"http://127.0.0.1:{free_ports(1)[0]}")
    assert ran.exit_code == 3 and "lastvei serve" in ran.stderr


def test_ctrl_c_cancels_the_job(gateway, tmp_path):
    (tmp_path / "huge.json").write_text(json.dumps(wide_sweep(1200)))
    with subprocess.Popen(
        [sys.executable, "-m", "lastvei", "sweep", tmp_path / "huge.json", "--url", gateway.url],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as command:
        address = command.stderr.readline().split()[-1]
        eventually(lambda: gateway.get(address).json()["state"] == "running")
        command.send_signal(signal.SIGINT)
        command.communicate()
    assert gateway.get(address).json()["state"] == "cancelled"

from dataclasses import replace

import pytest

from services.registry import all_checks
from tests.jobs.support import BASE, CHECK, SWEEP, VARY, batch_of, run_here, wide_sweep
from tests.support.documents import changed

SEARCH = {"vary": VARY, "minimise": ["plate_mass_kg"]}


def test_each_item_gets_the_answer_of_a_single_request(gateway):
    result = gateway.run_job(batch_of(-500, -9000, -700, include=["verifications"]))
    assert result["counts"] == {"total": 3, "pass": 2, "fail": 1, "incomplete": 0, "invalid": 0}
    assert [item["id"] for item in result["items"]] == ["S1", "S2", "S3"]
    for item, load in zip(result["items"], (-500, -9000, -700), strict=True):
        single = gateway.post(f"/v1/{CHECK.id}", BASE | {"actions": [{"N_kN": load}]}).json()
        for name in ("status", "utilisation", "governing", "quantities", "warnings", "verifications"):
            assert item[name] == single[name]
        assert bool(item["failures"]) == (single["status"] == "fail")


@pytest.mark.parametrize("search", [{}, {"vary": {"weld.throat_mm": [6, 7]}, "minimise": ["weld_mass_kg"]}])
@pytest.mark.parametrize(
    ("bad", "pointer"),
    [
        ({"plate.thickness_mm": -1}, "/plate/thickness_mm"),
        ({"plate.thikness_mm": 20}, "/plate/thikness_mm"),
        ({"plate.length_mm": 100}, "/plate/length_mm"),
        ({"actions": []}, "/actions"),
        ({"actions.7.N_kN": 1}, "/actions/7/N_kN"),
        ({"plate": 3}, "/plate"),
        ({"plate/steel": "S355"}, "/plate~1steel"),
        ({"a." * 40: 1}, "/a/a"),
    ],
)
def test_a_bad_item_gets_its_own_error_and_stops_nothing(bad, pointer, search):
    job = batch_of(-500, -600, **search)
    job["items"].insert(0, {"id": "bad", "set": bad})
    first, *others = run_here(job)["items"]
    assert first["status"] == "invalid" and first["error"]
    assert any(error["pointer"].startswith(pointer) for error in first["errors"])
    assert [item["status"] for item in others] == ["pass", "pass"]


@pytest.mark.parametrize("search", [{}, SEARCH])
def test_an_item_of_the_wrong_shape_stops_nothing(gateway, search):
    bad = [
        (None, None, "/items/0"),
        ("S1", None, "/items/1"),
        ({"id": "a", "set": []}, "a", "/items/2/set"),
        ({"id": "b", "actions": [{"N_kN": -9000}]}, "b", "/items/3/actions"),
        ({"sett": {}}, "5", "/items/4/sett"),
        ({"id": "", "set": {}}, None, "/items/5/id"),
        ({"id": True, "set": {}}, None, "/items/6/id"),
        ({"id": -1, "set": {}}, None, "/items/7/id"),
    ]
    job = batch_of(-500, **search)
    job["items"][:0] = [item for item, _, _ in bad]
    *refused, good = gateway.run_job(job)["items"]
    assert [(one["id"], one["errors"][0]["pointer"]) for one in refused] == [one[1:] for one in bad]
    assert {one["status"] for one in refused} == {"invalid"} and good["status"] == "pass"


def test_an_item_that_breaks_its_pool_takes_no_other_with_it(monkeypatch):
    def compute(request, sheet):
        if (request.actions.column("N_kN") == -600).any():
            raise ZeroDivisionError
        CHECK.compute(request, sheet)

    monkeypatch.setitem(all_checks(), CHECK.id, replace(CHECK, compute=compute))
    items = run_here(batch_of(-500, -600, -9000))["items"]
    assert [item["status"] for item in items] == ["pass", "invalid", "fail"]


def test_the_input_is_not_blamed_when_no_item_can_be_read():
    job = batch_of(input={}, items=[{"id": "S1", "input": BASE}])
    assert run_here(job)["items"][0]["errors"][0]["pointer"] == "/items/0/input"


def test_a_number_serves_as_an_id():
    job = batch_of(items=[{"id": 0, "set": {}}, {"id": 101}, {}])
    assert [(one["id"], one["status"]) for one in run_here(job)["items"]] == [
        (0, "pass"),
        (101, "pass"),
        ("3", "pass"),
    ]


def test_each_item_gets_the_best_design_of_its_own_sweep():
    loads = (-300, -1900, -9000)
    items = run_here(batch_of(*loads, **SEARCH), lanes=2)["items"]
    for item, load in zip(items, loads, strict=True):
        alone = run_here(SWEEP | {"input": BASE | {"actions": [{"N_kN": load}]}, "keep": 1})
        assert (item["counts"], item["best"]) == (alone["counts"], alone["best"])
        leader = (alone["best"] or alone["nearest"])[0]
        assert {name: item[name] for name in leader} == leader
    assert [item["status"] for item in items] == ["pass", "pass", "fail"]
    assert items[0]["quantities"]["plate_mass_kg"] < items[1]["quantities"]["plate_mass_kg"]


def test_an_items_search_goes_on_over_many_chunks():
    job = batch_of(-300, -1900, vary=wide_sweep(2)["vary"], minimise=["plate_mass_kg"])
    assert run_here(job, hurried=True) == run_here(job, lanes=2)


def test_an_item_cannot_set_what_is_varied():
    job = batch_of(-500, **SEARCH)
    job["items"][0]["set"]["plate.thickness_mm"] = 50
    assert "varied" in run_here(job)["items"][0]["error"]


def test_a_whole_part_does_not_undo_a_field_in_it():
    job = batch_of(-500)
    job["items"][0]["set"] |= {"plate.thickness_mm": 50, "plate": BASE["plate"]}
    assert run_here(job)["items"][0]["quantities"]["plate_mass_kg"] == pytest.approx(0.4 * 0.4 * 0.05 * 7850)


def test_items_come_in_pages(gateway):
    job = gateway.post("/v1/jobs", batch_of(*range(-100, -125, -1))).json()
    assert len(gateway.result_of(job["id"]).json()["items"]) == 25
    following, pages = f"/v1/jobs/{job['id']}/result?limit=10", []
    while following:
        page = gateway.get(following).json()
        following = page["next"]
        pages.append([item["id"] for item in page["items"]])
    assert list(map(len, pages)) == [10, 10, 5]
    assert [name for page in pages for name in page] == [f"S{n}" for n in range(1, 26)]
    assert gateway.get(f"/v1/jobs/{job['id']}/result?offset=99").json()["items"] == []


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"items": []}, "/items"),
        ({"items": [{}] * 100_001}, "/items"),
        ({"items.1.id": "S1"}, "/items/1/id"),
        ({"items.0.id": "7", "items.1.id": 7}, "/items/1/id"),
        ({"input.weld.throat_mm": -1}, "/input/weld/throat_mm"),
        ({"vary": VARY}, "/minimise"),
        ({"minimise": ["utilisation"]}, "/vary"),
        (SEARCH | {"vary": {"plate.thikness_mm": [20]}}, "/vary/plate.thikness_mm"),
        (SEARCH | {"vary": wide_sweep(1000)["vary"]}, "/vary"),
    ],
)
def test_a_fault_of_the_whole_batch_is_refused_at_once(gateway, changes, pointer):
    reply = gateway.post("/v1/jobs", changed(batch_of(-500, -600), changes))
    assert reply.status_code == 422
    assert pointer in [error["pointer"] for error in reply.json()["errors"]]

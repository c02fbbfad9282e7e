"""What a new check is held to without a line of test of its own."""

import random

import jsonschema
import pytest

from services.registry import all_checks
from shared.errors import Refused
from shared.schemas import COMPONENTS
from shared.schemas.json_schema import json_schema
from tests.support.cases import CASES
from tests.support.documents import changed, numbers_in
from tests.support.properties import assert_sweep_equals_single_requests, assert_well_formed

CHECKS = all_checks()
REQUESTS = [pytest.param(check, check.example, id=check.id) for check in CHECKS.values()] + [
    pytest.param(CHECKS[check_id], case["request"], id=case["id"])
    for case in CASES
    if (check_id := case["post"].removeprefix("/v1/")) in CHECKS and "http" not in case
]
each_check = pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
each_request = pytest.mark.parametrize(("check", "body"), REQUESTS)


def loads(check, body):
    try:
        check.load(body)
    except Refused:
        return False
    return True


@each_request
def test_every_formula_shown_gives_the_value_shown(check, body):
    result = check.answer(body, full=True)
    assert result["calculation"]
    assert_well_formed(result)


@each_request
def test_the_echoed_input_fits_the_schema_and_gives_the_same_answer(check, body):
    result = check.answer(body)
    jsonschema.validate(result["input"], json_schema(check.schema))
    assert check.answer(result["input"]) == result


@each_check
def test_the_example_holds_and_gives_the_declared_quantities(check):
    result = check.answer(check.example)
    assert result["status"] in ("pass", "info")
    assert set(result["quantities"]) == set(check.quantities)


@each_check
def test_the_gateway_gives_the_same_answer(gateway, check):
    assert gateway.post(f"/v1/{check.id}?detail=full", check.example).json() == check.answer(
        check.example, full=True
    )


@each_check
def test_an_extreme_number_gives_a_refusal_or_a_sound_result(check):
    numbers = list(numbers_in(check.answer(check.example)["input"]))
    base = check.answer(check.example)["input"]
    for path, value in random.Random(1).sample(numbers, min(len(numbers), 40)):
        for extreme in (0, -value, 1e-9, value * 1000, 1e15):
            try:
                result = check.answer(changed(base, {path: extreme}), full=True)
            except Refused:
                continue
            assert_well_formed(result)


@pytest.mark.parametrize("name", ["steel-connections/anchors", "steel-connections/column-base"])
@pytest.mark.parametrize("component", COMPONENTS)
def test_a_force_too_small_to_square_counts_as_none(name, component):
    def verifications(force):
        actions = [{"N_kN": 5} | {component: force}, {"T_kNm": 0.1}]
        return CHECKS[name].answer(CHECKS[name].example | {"actions": actions})["verifications"]

    assert verifications(1e-200) == verifications(0)


@pytest.mark.parametrize(("check", "body"), [one for one in REQUESTS if one.values[0].on_arrays])
def test_each_number_swept_equals_the_single_requests(check, body):
    numbers = [(path, value) for path, value in numbers_in(body) if not path.startswith("actions")]
    for path, value in random.Random(2).sample(numbers, min(len(numbers), 16)):
        tried = [value, value // 2 or value / 2, value * 2]
        taken = [one for one in tried if loads(check, changed(body, {path: one}))]
        assert_sweep_equals_single_requests(check, body, {path: taken})

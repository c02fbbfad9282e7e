"""Answers requests that differ only in their actions with one call of the check.

A call costs about the same for one load case as for hundreds: NumPy's overhead outweighs its arithmetic.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from shared.arrays import anywhere
from shared.check.declaration import Check
from shared.check.findings import Findings
from shared.check.record import Cases, Part, Record
from shared.check.values import Json
from shared.errors import Refused
from shared.schemas import ActionList

_MOST_CASES = 4000


def pooled_findings(check: Check, loaded: Mapping[int, Json]) -> dict[int, Findings]:
    """For those of the requests that could share a call. They have no `values`, which need the whole call."""
    found: dict[int, Findings] = {}
    for pool in _pools(loaded) if check.cases_apart else ():
        lists = [loaded[key]["actions"] for key in pool]
        actions = ActionList(action for own in lists for action in own)
        try:
            record = check.findings(loaded[pool[0]] | {"actions": actions}).record
        except Refused:
            continue  # each must be asked alone, to learn whose fault it is
        found.update(zip(pool, map(Findings, _shared_out(record, lists)), strict=True))
    return found


def _pools(loaded: Mapping[int, Json]) -> Iterator[list[int]]:
    designs = {key: request | {"actions": None} for key, request in loaded.items()}
    while designs:
        first = next(iter(designs.values()))
        alike = [key for key, design in designs.items() if design == first]
        cases = np.cumsum([len(loaded[key]["actions"]) for key in alike])
        pool = alike[: max(1, int(np.count_nonzero(cases <= _MOST_CASES)))]
        for key in pool:
            del designs[key]
        if len(pool) > 1:
            yield pool


def _shared_out(record: Record, lists: Sequence[ActionList]) -> Iterator[Record]:
    start = 0
    for actions in lists:
        yield _at_cases(record, slice(start, start + len(actions)), Cases(actions.names))
        start += len(actions)


def _at_cases(record: Record, span: slice, cases: Cases) -> Record:
    def own(value: Any) -> Any:
        return value[..., span] if isinstance(value, np.ndarray) and value.size > 1 else value

    part = Part("", cases)
    verifications = [
        replace(
            one,
            part=one.part if one.part.cases.names == [None] else part,
            where=where,
            demand=own(one.demand),
            resistance=own(one.resistance),
            utilisation=own(one.utilisation),
        )
        for one in record.verifications
        if anywhere(where := own(one.where))
    ]
    warnings = [
        replace(one, where=where, figures={name: own(figure) for name, figure in one.figures.items()})
        for one in record.warnings
        if anywhere(where := own(one.where))
    ]
    return Record(verifications, [], record.quantities, warnings, record.not_checked)

"""The one declaration from which a check's route, catalogue entry, form, batch and sweep come."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from types import SimpleNamespace
from typing import Any, TypeAlias

import numpy as np

from shared.annexes import Annex
from shared.check.findings import Findings
from shared.check.outcome import Outcome, outcome_of
from shared.check.record import Record
from shared.check.result import Result, result_of
from shared.check.sheet import Sheet
from shared.check.upload import Upload
from shared.errors import Refused
from shared.schemas import CheckSchema, load
from shared.strict_json import read_json

# The loaded request with its fields as attributes, and None for an optional one that was left out.
# Names, flags and lists are always plain. In a sweep, any `Number` may be an array (candidates, 1).
Request: TypeAlias = SimpleNamespace


@dataclass(frozen=True)
class Check:
    id: str  # service/check
    title: str
    standards: tuple[str, ...]
    schema: type[CheckSchema]
    example: Mapping[str, Any]
    compute: Callable[[Request, Sheet], None]
    quantities: tuple[str, ...] = ()
    on_arrays: bool = False  # whether `compute` takes swept numbers as arrays
    # Whether candidates may also differ in their actions, and each gets its own verifications and warnings.
    pools_items: bool = False
    upload: Upload | None = None  # for a check whose body may be a file

    @cached_property
    def loader(self) -> CheckSchema:
        return self.schema()

    def request_in(self, body: bytes, options: Mapping[str, str] | None = None) -> Any:
        """The request in a body: JSON, or for a check with an `upload` also the file, with its options."""
        if self.upload:
            return self.upload.request(body, options or {})
        if options:
            raise Refused.at("", f"{self.id} takes no options beside its request.")
        return read_json(body)

    def load(self, body: Any) -> dict[str, Any]:
        """Check each field and fill in defaults. Raises `Refused`."""
        return load(self.loader, body)

    def answer(self, body: Any, *, full: bool = False) -> Result:
        """Answer one request, with its calculation and figures when `full`. Raises `Refused`."""
        loaded = self.load(body)
        with np.errstate(all="ignore"):
            sheet = self._filled_sheet(loaded)
            echo = self.upload.echo(loaded) if self.upload else loaded
            return result_of(self.id, self.title, echo, sheet.annex, sheet.record, full=full)

    def findings(self, loaded: dict[str, Any]) -> Findings:
        """What `answer` is made from, for a caller that needs only some of it. Raises `Refused`."""
        with np.errstate(all="ignore"):
            return Findings(self._filled_sheet(loaded).record)

    def record_of_many(self, loaded: dict[str, Any]) -> Record:
        """All but the values, for candidates of a check that `pools_items`. Raises `Refused`."""
        with np.errstate(all="ignore"):
            return self._filled_sheet(loaded, keeps_values=False).record

    def evaluate(self, loaded: dict[str, Any], candidates: int) -> Outcome:
        """Judge many candidates: a loaded request in which some numbers are arrays (candidates, 1)."""
        with np.errstate(all="ignore"):
            try:
                return outcome_of(self._filled_sheet(loaded, verdict_only=True).record, candidates)
            except Refused:
                return Outcome.all_invalid(candidates)

    def _filled_sheet(self, loaded: dict[str, Any], **mode: bool) -> Sheet:
        sheet = Sheet(Annex(loaded["annex"], loaded["parameters"]), **mode)
        self.compute(_as_attributes(loaded), sheet)
        sheet.stop_if_refused()
        for name in sheet.annex.unused_overrides():
            sheet.warn(True, "parameter-unused", "The parameter {name} has no effect here.", name=name)
        return sheet


def _as_attributes(node: Any) -> Any:
    # Exact types: a field that loads a subclass, as `Actions` does, hands it over untouched.
    if type(node) is dict:
        return SimpleNamespace(**{key: _as_attributes(value) for key, value in node.items()})
    if type(node) is list:
        return [_as_attributes(item) for item in node]
    # NumPy's float divides by zero and compares as arrays do, so one request behaves as many.
    return np.float64(node) if type(node) is float else node

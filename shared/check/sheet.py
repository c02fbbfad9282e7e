"""The calculation sheet: all that a check's function can say."""

from collections.abc import Callable, Sequence
from typing import Any, Literal

import numpy as np

from shared.annexes import Annex
from shared.arrays import Bools, Floats, anywhere, ratio
from shared.check.formulas import Formula
from shared.check.record import (
    UTILISATION_CAP,
    Cases,
    Caution,
    Figure,
    Key,
    Part,
    Picker,
    Record,
    Value,
    Verification,
    filled,
    over_cases,
)
from shared.errors import Fault, Refused


class Sheet:
    """Takes numbers or arrays alike. `where` limits an entry to some cases or candidates.

    A message is a `str.format` template, filled with the keyword figures at the first place where
    it applies. Pass a caller's text as such a figure, never as part of the template.
    """

    def __init__(self, annex: Annex, *, verdict_only: bool = False, keeps_values: bool = True) -> None:
        self.annex = annex
        self.record = Record()
        # True in a sweep, where values and warnings are dropped: a check may skip work that only feeds them.
        self.verdict_only = verdict_only
        self.keeps_values = keeps_values and not verdict_only
        self._part = Part("", Cases([None]))

    def use_cases(self, names: Sequence[str]) -> None:
        """From here on, the last axis of every array runs over these load cases."""
        self._part = Part(self._part.title, Cases(list(names)))

    def part(self, title: str) -> None:
        """Start a new heading of the calculation."""
        self._part = Part(title, self._part.cases)

    def require(self, holds: Bools, pointer: str, message: str, **figures: Any) -> None:
        """A rule between fields: where it is broken, a request is refused and a candidate is invalid."""
        broken = ~_mask(holds)
        if anywhere(broken):
            self.record.invalid = self.record.invalid | over_cases(np.logical_or, broken)
            self.record.faults.append(Fault(pointer, filled(message, broken, figures)))

    def stop_if_refused(self) -> None:
        """Leave the check when no candidate is valid. Call it before code that leans on the rules."""
        if self.record.faults and np.all(self.record.invalid):
            raise Refused(self.record.faults)

    def apply(
        self, key: Key, formula: Formula[...], *arguments: Floats, title: str = "", where: Bools = True
    ) -> Floats:
        """Evaluate a formula as a step, and report it under `key` in the unit that `key` ends in.

        The value comes back in the formula's own unit.
        """
        value = formula.function(*arguments)
        title = title or formula.title
        self._keep(
            Value(key, value, formula.unit, self._part, where, title, formula.clause, formula, arguments)
        )
        return value

    def state(
        self, key: Key, value: Floats, title: str, clause: str, unit: str | None = None, where: Bools = True
    ) -> Floats:
        """A step with no closed formula: a figure from a table, from geometry or from a solve."""
        self._keep(Value(key, value, unit, self._part, where, title, clause))
        return value

    def value(self, key: Key, value: Any, unit: str | None = None, where: Bools = True) -> None:
        """Report under `values` alone. An array runs over the cases; a list or a dict is given whole."""
        self._keep(Value(key, value, unit, self._part, where))

    def verify(
        self,
        id: str,
        title: str,
        clause: str,
        demand: Floats,
        resistance: Floats = 1.0,
        unit: str = "",
        *,
        utilisation: Floats | None = None,
        where: Bools = True,
    ) -> None:
        """A resistance or serviceability verification, on magnitudes. N and Nmm are shown as kN and kNm.

        Of several entries with one id, the result holds the worst.
        """
        if utilisation is None:
            utilisation = ratio(demand, resistance)
        self._compare("resistance", id, title, clause, demand, resistance, unit, utilisation, where)

    def detailing(
        self,
        id: str,
        title: str,
        clause: str,
        smaller: Floats,
        larger: Floats,
        unit: str,
        where: Bools = True,
    ) -> None:
        """A rule of the standard, `smaller <= larger`, that passes or fails and sets no utilisation."""
        self._compare("detailing", id, title, clause, smaller, larger, unit, ratio(smaller, larger), where)

    def incomplete(self, where: Bools, id: str, title: str, clause: str, message: str) -> None:
        """A failure mode that the loads engage but that cannot be checked. Name the missing input."""
        entry = Verification(id, title, clause, "unchecked", self._part, _mask(where), message=message)
        self.record.verifications.append(entry)
        self.warn(where, id, message)

    def warn(self, where: Bools, code: str, message: str, **figures: Any) -> None:
        if not self.verdict_only and anywhere(applies := _mask(where)):
            self.record.warnings.append(Caution(code, message, applies, figures))

    def not_checked(self, *subjects: str) -> None:
        self.record.not_checked.extend(subjects)

    def quantity(self, name: str, value: Floats) -> None:
        """An amount that a sweep can minimise or price, in the unit that its name ends in."""
        self.record.quantities[name] = value

    def figure(self, id: str, title: str, draw: Callable[[Picker], str]) -> None:
        """`draw(at)` gives SVG, and runs only on request. `at(x)` is x at the governing case."""
        self.record.figures.append(Figure(id, title, draw, self._part))

    def _keep(self, value: Value) -> None:
        if self.keeps_values:
            self.record.values.append(value)

    def _compare(
        self,
        kind: Literal["resistance", "detailing"],
        id: str,
        title: str,
        clause: str,
        demand: Floats,
        resistance: Floats,
        unit: str,
        utilisation: Floats,
        where: Bools,
    ) -> None:
        # fmin turns NaN into the cap, so a formula that breaks down fails.
        capped = np.fmin(utilisation, UTILISATION_CAP)
        if where is not True:
            capped = np.where(_mask(where), capped, 0.0)
        self.record.verifications.append(
            Verification(id, title, clause, kind, self._part, where, demand, resistance, unit, capped)
        )


def _mask(condition: Bools) -> np.ndarray[Any, np.dtype[np.bool_]]:
    mask = np.asarray(condition)
    if mask.dtype != bool:
        raise TypeError("A condition must be boolean; note that ~ on a Python bool gives an integer")
    return mask

"""The `actions` list: design load cases, in the same form for every check."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
from marshmallow import ValidationError, missing
from numpy.typing import NDArray

from shared.schemas.base import Schema
from shared.schemas.fields import LARGEST, Items, Number, Text
from shared.settings import settings

COMPONENTS = ("N_kN", "V_y_kN", "V_z_kN", "M_y_kNm", "M_z_kNm", "T_kNm")
WALL_COMPONENTS = ("N_kN_m", "V_kN_m", "M_kNm_m")

_MEANINGS = {
    "N_kN": "Axial force, positive in tension",
    "V_y_kN": "Shear along +y",
    "V_z_kN": "Shear along +z",
    "M_y_kNm": "Moment that compresses the +z side",
    "M_z_kNm": "Moment that compresses the +y side",
    "T_kNm": "Torsion, positive from +y toward +z",
    "N_kN_m": "Axial force on a metre of wall, positive in tension",
    "V_kN_m": "Shear on a metre of wall",
    "M_kNm_m": "Moment on a metre of wall",
}
_LONGEST_NAME = 500
# A force that engages a failure mode must not vanish when squared, or the mode divides zero by zero.
_UNDERFLOW = 1e-100


class ActionList(list[dict[str, Any]]):
    """Loaded actions, read by column."""

    @property
    def names(self) -> list[str]:
        return [action["name"] for action in self]

    def column(self, component: str) -> NDArray[np.float64]:
        """One component for all cases, in the unit of its name."""
        given = np.array([action[component] for action in self], float)
        return np.where(np.abs(given) < _UNDERFLOW, 0.0, given)


class _Untaken(Number):
    """A component that the check has no method for. Zero is accepted, so one list can feed many checks."""

    def __init__(self) -> None:
        super().__init__("Not taken by this check: zero or left out", default=missing, min=0, max=0)
        self.required = False

    def _validated(self, value: Any) -> float:
        if super()._validated(value) != 0:
            raise ValidationError("This check cannot take this component; it must be zero or left out.")
        return 0.0


class Actions(Items):
    """Load cases with the components in `takes`, each zero when left out. Loads an `ActionList`.

    `own` describes components that only this check has. `extra` adds fields that are not forces.
    """

    def __init__(
        self,
        takes: Sequence[str] = COMPONENTS,
        *,
        description: str = "Design load cases; all are checked",
        own: dict[str, str] | None = None,
        extra: dict[str, Any] | None = None,
        default: Any = missing,
    ) -> None:
        taken = {name: _MEANINGS[name] for name in takes} | (own or {})
        family = WALL_COMPONENTS if set(takes) & set(WALL_COMPONENTS) else COMPONENTS
        schema: Any = Schema.from_dict(
            {
                "name": Text("Name of the load case", default=None, longest=_LONGEST_NAME),
                **{name: Number(meaning, default=0, as_array=False) for name, meaning in taken.items()},
                **{name: _Untaken() for name in family if name not in taken},
                **(extra or {}),
            },
            name="Action",
        )
        super().__init__(description, schema, most=settings().max_actions, default=default)
        self._blank = None if extra else {"name": None} | dict.fromkeys(taken, 0.0)

    def _load_items(self, items: list[Any], *args: Any, **kwargs: Any) -> ActionList:
        # marshmallow takes 40 times as long, so it reads only lists in which it may find a fault.
        if self._blank and all(map(self._is_plainly_valid, items)):
            actions = [self._blank | item for item in items]
        else:
            actions = super()._load_items(items, *args, **kwargs)
        _name_cases(actions)
        return ActionList(actions)

    def _is_plainly_valid(self, item: Any) -> bool:
        if type(item) is not dict or self._blank is None:
            return False
        for key, value in item.items():
            if key == "name":
                if type(value) is not str or not 0 < len(value) <= _LONGEST_NAME:
                    return False
            elif key not in self._blank or type(value) not in (int, float) or not abs(value) <= LARGEST:
                return False
        return True


def _name_cases(actions: list[dict[str, Any]]) -> None:
    """Give each case a name of its own, so that a result points at exactly one."""
    for number, action in enumerate(actions, start=1):
        action["name"] = action["name"] or f"case {number}"
    uses = Counter(action["name"] for action in actions)
    for number, action in enumerate(actions, start=1):
        if uses[action["name"]] > 1:
            action["name"] += f" (case {number})"

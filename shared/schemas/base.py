"""The base schema, and marshmallow's error tree as JSON pointers."""

from collections.abc import Iterator, Sequence
from typing import Any

import marshmallow

from shared.errors import Fault, Refused, pointer_to, suggestion

_UNKNOWN = "Unknown field."
_MOST_SUGGESTIONS = 20


class Schema(marshmallow.Schema):
    """Checks single fields, and loads a tree of the request's own shape.

    Rules between fields belong in the check (`Sheet.require`), where sweeps get them too.
    """

    error_messages = {"unknown": _UNKNOWN, "type": "Must be an object."}  # noqa: RUF012

    def handle_error(self, error: marshmallow.ValidationError, data: Any, **_: Any) -> None:
        if isinstance(error.messages, dict):
            known = [field.data_key or name for name, field in self.load_fields.items()]
            unknown = sorted(key for key, messages in error.messages.items() if messages == [_UNKNOWN])
            # marshmallow finds them in the order of a set, which differs from process to process.
            for place, key in enumerate(unknown):
                hint = f" {suggestion(key, known)}" if place < _MOST_SUGGESTIONS else ""
                del error.messages[key]
                error.messages[key] = [_UNKNOWN + hint]


def load(schema: marshmallow.Schema, body: Any, *, without: Sequence[str] | None = None) -> dict[str, Any]:
    """The fields in `without` are neither required nor given their defaults."""
    try:
        return schema.load(body, partial=without)
    except marshmallow.ValidationError as error:
        raise Refused(_faults(error.messages, ())) from None


def _faults(messages: Any, path: tuple[str | int, ...]) -> Iterator[Fault]:
    if isinstance(messages, dict):
        for key, inner in messages.items():
            yield from _faults(inner, path if key == marshmallow.exceptions.SCHEMA else (*path, key))
    elif isinstance(messages, list):
        for inner in messages:
            yield from _faults(inner, path)
    else:
        yield Fault(pointer_to(*path), str(messages))

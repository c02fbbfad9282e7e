"""Reads JSON, and refuses what ordinary parsers let through in silence."""

import json
import math
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any

from shared.errors import MOST_FAULTS, Fault, Refused, pointer_to
from shared.settings import settings

_LARGEST_INTEGER = 2**63 - 1
_MOST_KEYS = 10_000  # far past any request; each unknown one would get an error of its own


class Malformed(Refused):
    """The bytes are not JSON at all."""


class _WithDuplicates(dict[str, Any]):
    repeated: list[str]


def read_json(body: bytes) -> Any:
    """Parse UTF-8, -16 or -32, with or without a byte-order mark."""
    # Each value follows one of these. Count before parsing: a value takes far more room than its text.
    if sum(map(body.count, (b",", b"[", b"{"))) > (most := settings().max_json_values):
        raise Refused.at("", f"The JSON has more than {most} values. Send it in parts.")
    try:
        document = json.loads(body, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise Malformed.at("", f"Not valid JSON at {place}: {error.msg}.") from None
    except UnicodeDecodeError:
        raise Malformed.at("", "Not valid JSON: the text is not UTF-8.") from None
    except ValueError:
        raise Refused.at("", "A number has too many digits.") from None
    except RecursionError:
        raise Refused.at("", _too_deep()) from None
    if isinstance(document, dict | list) and (faults := list(islice(_faults(document, ()), MOST_FAULTS))):
        raise Refused(faults)
    return document


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    plain = dict(pairs)
    if len(plain) == len(pairs):
        return plain
    marked = _WithDuplicates(plain)
    marked.repeated = [key for key, count in Counter(key for key, _ in pairs).items() if count > 1]
    return marked


def _faults(node: dict[str, Any] | list[Any], path: tuple[str | int, ...]) -> Iterator[Fault]:
    if len(path) >= settings().max_nesting:
        yield Fault(pointer_to(*path), _too_deep())
        return
    if isinstance(node, dict) and len(node) > _MOST_KEYS:
        yield Fault(pointer_to(*path), f"An object may have at most {_MOST_KEYS} keys.")
        return
    if isinstance(node, dict) and not _is_text("".join(node)):
        yield Fault(pointer_to(*path), "A key is not valid Unicode.")
        return
    if isinstance(node, _WithDuplicates):
        yield from (Fault(pointer_to(*path, key), "This key is given twice.") for key in node.repeated)
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        kind = type(value)
        if kind is float:
            if not math.isfinite(value):
                yield Fault(pointer_to(*path, key), "Must be a finite number.")
        elif kind is int:
            if abs(value) > _LARGEST_INTEGER:
                yield Fault(pointer_to(*path, key), "The number is too large.")
        elif kind is str:
            if not value.isascii() and not _is_text(value):
                yield Fault(pointer_to(*path, key), "Not valid Unicode.")
        elif isinstance(value, dict | list):
            yield from _faults(value, (*path, key))


def _is_text(string: str) -> bool:
    """JSON escapes can spell half a surrogate pair, which no encoder takes."""
    try:
        string.encode()
    except UnicodeEncodeError:
        return False
    return True


def _too_deep() -> str:
    return f"Nested more than {settings().max_nesting} levels deep."

"""Reading and changing requests and results."""

import copy

import pytest

from shared.errors import Refused


def at(node, path):
    for key in path.split("."):
        node = node[int(key)] if isinstance(node, list) else node[key]
    return node


def changed(request, changes):
    """A copy with each dotted path set; None removes it."""
    request = copy.deepcopy(request)
    for path, value in changes.items():
        parent, _, key = path.rpartition(".")
        node = at(request, parent) if parent else request
        if value is None:
            node.pop(key, None)
        else:
            node[int(key) if isinstance(node, list) else key] = copy.deepcopy(value)
    return request


def verification(result, id):
    return next(entry for entry in result["verifications"] if entry["id"] == id)


def warning_codes(result):
    return {warning["code"] for warning in result["warnings"]}


def faults_of(check, request):
    """Pointer to detail, for a request that must be refused."""
    with pytest.raises(Refused) as refusal:
        check.answer(request)
    return {fault.pointer: fault.detail for fault in refusal.value.faults}


def numbers_in(node, path=""):
    if isinstance(node, dict | list):
        for key, value in node.items() if isinstance(node, dict) else enumerate(node):
            yield from numbers_in(value, f"{path}.{key}" if path else key)
    elif type(node) in (int, float):
        yield path, node

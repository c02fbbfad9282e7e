"""Makes a batch's items and notes from an action table."""

from typing import Any

from shared.errors import Fault, Refused, pointer_to, suggestion

_LONGEST_NOTE = 1000


def items_with_actions(items: Any, supports: dict[str, list[Any]]) -> list[dict[str, Any]]:
    """One for each support, in the table's order. An item with a support's name adds its own `set`."""
    if not isinstance(items, list):
        raise Refused.at("/items", "Must be a list.")
    own: dict[str, dict[str, Any]] = {}
    faults = []
    for index, item in enumerate(items):
        if fault := _fault_in(item, supports, own):
            faults.append(Fault(f"/items/{index}", fault))
        else:
            own[item["id"]] = item
    if faults:
        raise Refused(faults)
    return [
        own.get(name, {}) | {"id": name, "set": own.get(name, {}).get("set", {}) | {"actions": actions}}
        for name, actions in supports.items()
    ]


def require_actions_not_varied(vary: Any) -> None:
    """Or a support could pass on other actions than its own."""
    for dotted in filter(_is_in_actions, vary if isinstance(vary, dict) else ()):
        detail = "With --actions, the table gives the actions, so they cannot be varied."
        raise Refused.at(pointer_to("vary", dotted), detail)


def with_table_warnings(notes: Any, warnings: list[dict[str, str]]) -> list[Any]:
    """As the job's notes, they reach whoever reads the result and never saw this terminal."""
    if not isinstance(notes, list):
        raise Refused.at("/notes", "Must be a list.")
    return [*notes, *(f"Table of actions: {warning['message']}"[:_LONGEST_NOTE] for warning in warnings)]


def _fault_in(item: Any, supports: dict[str, Any], earlier: dict[str, Any]) -> str | None:
    if not (
        isinstance(item, dict) and isinstance(item.get("id"), str) and isinstance(item.get("set", {}), dict)
    ):
        return 'With --actions, an item is {"id": the name of a support, "set": an object}.'
    if item["id"] not in supports:
        return f"The table has no support '{item['id']}'. {suggestion(item['id'], supports)}"
    if item["id"] in earlier:
        return f"Another item has the id '{item['id']}'."
    if any(map(_is_in_actions, item.get("set", {}))):
        return "With --actions, the table gives the actions, so an item cannot set them."
    return None


def _is_in_actions(dotted: str) -> bool:
    return dotted.partition(".")[0] == "actions"

"""The head of a job's result as tables in a terminal."""

from collections.abc import Sequence
from typing import Any

from rich.console import Console

from lastvei.remote_client import Json
from lastvei.tables import plain_console, print_table, printable

_MOST_ROWS = 30
_LISTS = {"best": "Best", "pareto": "Pareto front", "nearest": "Nothing passes. Nearest"}


def print_summary(result: Json) -> None:
    console = plain_console()
    counts = dict(result["counts"])
    subject = f"{counts.pop('total')} {'item' if result['kind'] == 'batch' else 'candidate'}"
    subject += "s" * (result["counts"]["total"] != 1)
    console.print(f"{subject}: " + ", ".join(f"{count} {name}" for name, count in counts.items() if count))
    shown = [name for name in result.get("minimise", ()) if name != "utilisation"]
    if result["kind"] == "batch":
        # What needs attention comes first, since not all may be shown.
        items = sorted(result["items"], key=lambda item: item["status"] in ("pass", "info"))
        _print_entries(console, items, shown, result["counts"]["total"])
    for name, heading in _LISTS.items():
        if result.get(name):
            if name == "pareto" and not result["pareto_complete"]:
                heading = "A sample along the Pareto front"
            only_info = all(design["status"] == "info" for design in result[name])
            console.print(f"\n{'Nothing to verify' if only_info else heading}:")
            _print_entries(console, result[name], shown, len(result[name]))
    for error in result.get("errors", ()):
        console.print(printable(f"The first candidate is invalid: {error['pointer']}: {error['detail']}"))
    for unchecked in result["not_checked"]:
        console.print(f"Not checked: {printable(unchecked)}")


def _print_entries(console: Console, entries: list[Json], quantities: Sequence[str], total: int) -> None:
    rows = [_row(entry, quantities) for entry in entries[:_MOST_ROWS]]
    fullest_first = sorted(rows, key=len, reverse=True)
    names = dict.fromkeys(name for row in fullest_first for name in row)
    columns = [name for name in names if any(row.get(name) not in (None, "") for row in rows)]
    # A terminal breaks a heading only at a space.
    headings = [printable(name).replace(".", ". ") for name in columns]
    print_table(console, headings, ([row.get(name) for name in columns] for row in rows))
    if total > len(rows):
        console.print(f"And {total - len(rows)} more; --output writes them all.")
    warnings = (warning["message"] for entry in entries[:_MOST_ROWS] for warning in entry["warnings"])
    for message in list(dict.fromkeys(warnings))[:_MOST_ROWS]:
        console.print(f"Warning for one or more: {printable(message)}")


def _row(entry: Json, quantities: Sequence[str]) -> dict[str, Any]:
    return {
        "id": entry.get("id"),
        "status": entry["status"],
        **entry.get("choice", {}),
        **{name: entry["quantities"].get(name) for name in quantities},
        "utilisation": entry["utilisation"],
        "governing": (entry["governing"] or {}).get("id"),
        "why not": entry.get("error") or ", ".join(row["id"] for row in entry["failures"]),
    }

"""1,000 column bases with 50 load cases each: `python -m benchmarks.column_base_batch`."""

import random
import time
from typing import Any

from benchmarks.timing import fresh_stack, report, time_job
from services.registry import find_check
from tests.support.documents import changed

CHECK = find_check("steel-connections/column-base")
# With an embedment, so that the concrete around the anchors is checked too.
BASE = changed(CHECK.example, {"anchors.h_ef_mm": 400, "anchors.head_diameter_mm": 60})
RANGES = {"N_kN": (-1200, 50), "V_z_kN": (-50, 50), "V_y_kN": (-20, 20), "M_y_kNm": (-60, 60)}
SECTIONS = [f"{family}{size}" for size in (200, 160, 180, 220, 240) for family in ("HEB", "HEA")]
PLATES = {
    "plate.length_mm": {"from": 300, "to": 600, "step": 10},
    "plate.width_mm": {"from": 220, "to": 500, "step": 10},
    "plate.thickness_mm": [12, 15, 20, 25, 30, 35, 40],
}


def design(number: int, sections: int) -> dict[str, Any]:
    """Names split the items into calls of the check; dimensions do not."""
    names = {"column.section": SECTIONS[number % sections]}
    return names | {"plate.thickness_mm": 25 + number / 100, "plate.width_mm": 400 + number % 50}


def batch(sections: int = 1) -> dict[str, Any]:
    """No two bases are alike, and they come in no order."""
    between = random.Random(1).uniform

    def action(number: int) -> dict[str, object]:
        return {"name": f"LC{number}"} | {name: round(between(*ends), 1) for name, ends in RANGES.items()}

    items = [
        {"id": f"S{n}", "set": design(n, sections) | {"actions": list(map(action, range(50)))}}
        for n in random.Random(2).sample(range(1000), 1000)
    ]
    return {"kind": "batch", "check": CHECK.id, "input": BASE, "items": items}


def main() -> None:
    with fresh_stack() as stack:
        for sections in (1, len(SECTIONS)):
            seconds, result = time_job(stack, batch(sections), runs=5)
            report(f"{sections} sections, {result['counts']}", f"{seconds:.2f} s", "under 5 s", seconds < 5)
        newest = stack.get("/v1/jobs").json()["jobs"][0]["id"]
        for form in ("csv", "xlsx"):
            started = time.perf_counter()
            size = len(stack.get(f"/v1/jobs/{newest}/result?format={form}").content)
            print(f"As {form}: {size / 1000:.0f} kB in {time.perf_counter() - started:.2f} s")
        items = [{"set": {"actions": item["set"]["actions"]}} for item in batch()["items"][:100]]
        search = batch() | {"items": items, "vary": PLATES, "minimise": ["plate_mass_kg"]}
        seconds, result = time_job(stack, search, runs=1)
        print(f"The lightest of 6,293 plates for each of {result['counts']}: {seconds:.1f} s")


if __name__ == "__main__":
    main()

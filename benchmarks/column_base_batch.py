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
PLATES = {
    "plate.length_mm": {"from": 300, "to": 600, "step": 10},
    "plate.width_mm": {"from": 220, "to": 500, "step": 10},
    "plate.thickness_mm": [12, 15, 20, 25, 30, 35, 40],
}


def batch(designs: int = 1) -> dict[str, Any]:
    """The designs differ in their plate's thickness, and come in no order."""
    between = random.Random(1).uniform

    def action(number: int) -> dict[str, object]:
        return {"name": f"LC{number}"} | {name: round(between(*ends), 1) for name, ends in RANGES.items()}

    thicknesses = [25 + 10 * (n % designs) / designs for n in range(1000)]
    random.Random(2).shuffle(thicknesses)
    items = [
        {"id": f"S{n}", "set": {"plate.thickness_mm": t, "actions": list(map(action, range(50)))}}
        for n, t in enumerate(thicknesses)
    ]
    return {"kind": "batch", "check": CHECK.id, "input": BASE, "items": items}


def main() -> None:
    with fresh_stack() as stack:
        for designs in (1, 6, 1000):
            seconds, result = time_job(stack, batch(designs), runs=5)
            report(f"{designs} designs, {result['counts']}", f"{seconds:.2f} s", "under 5 s", seconds < 5)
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

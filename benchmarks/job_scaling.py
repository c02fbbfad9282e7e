"""How jobs scale with their size and with workers: `python -m benchmarks.job_scaling`."""

import statistics
import time

from benchmarks.section_sweep import sweep_of
from benchmarks.timing import fresh_stack, peak_worker_mb, report, time_job

BASE, TENFOLD, HUGE, SMALL = sweep_of(400), sweep_of(4000), sweep_of(10_000), sweep_of(4)
ROUNDS = 9


def main() -> None:
    # In turns, since a shared machine's speed drifts.
    with fresh_stack(LASTVEI_WORKER_PROCESSES="1") as one, fresh_stack(LASTVEI_WORKER_PROCESSES="2") as two:
        rounds = [[time_job(stack, BASE, runs=1)[0] for stack in (one, two)] for _ in range(ROUNDS)]
    alone, both = map(statistics.median, zip(*rounds, strict=True))
    figure = f"{alone:.2f} s against {both:.2f} s, {alone / both:.2f} times"
    report("One worker process against two, 2 million sections", figure, "1.7", alone / both >= 1.7)

    with fresh_stack(LASTVEI_WORKER_PROCESSES="2") as stack:
        seconds, _ = time_job(stack, BASE)
        memory = peak_worker_mb(stack)
        tenfold, _ = time_job(stack, TENFOLD)
        figure = f"{tenfold:.1f} s, {tenfold / seconds:.1f} times as long"
        report("20 million sections", figure, "at most 11", tenfold <= 11 * seconds)
        later = peak_worker_mb(stack)
        figure = f"{memory:.0f} MB for 2 million, {later:.0f} MB for 20 million"
        report("Peak memory of a worker process", figure, "the same, within 5%", later <= 1.05 * memory)

        huge = stack.post("/v1/jobs", HUGE).headers["Location"]
        at_once, _ = time_job(stack, SMALL, runs=1)
        time.sleep(3)
        meanwhile, _ = time_job(stack, SMALL, runs=1)
        assert stack.post(f"{huge}/cancel").json()["state"] == "cancelled"
        figure = f"{at_once:.2f} s right behind it, {meanwhile:.2f} s while it runs"
        report("20,000 sections behind 50 million", figure, "5 s", max(at_once, meanwhile) <= 5)


if __name__ == "__main__":
    main()

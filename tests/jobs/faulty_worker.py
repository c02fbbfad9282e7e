"""The real worker, with a check that misbehaves as a request's `meta.project` says.

Each try of an item writes a line to the file that `meta.author` names, in the working directory.
"""

import os
import signal
import time
from dataclasses import replace
from pathlib import Path

from services.jobs.worker import app  # noqa: F401
from services.registry import all_checks
from tests.jobs.support import CHECK

LONGER_THAN_THE_VISIBILITY_TIMEOUT = 20


def compute(request, sheet):
    if request.meta:
        items = request.actions.column("N_kN").size // len(request.actions)  # several, when pooled
        with Path(request.meta.author).open("a") as log:
            log.write(f"{os.getppid()}\n" * items)
        match request.meta.project:
            case "kill":
                os.kill(os.getpid(), signal.SIGKILL)
            case "raise":
                raise ZeroDivisionError
            case "slow chunk":
                time.sleep(LONGER_THAN_THE_VISIBILITY_TIMEOUT * sheet.verdict_only)
            case "slow assembly":
                time.sleep(LONGER_THAN_THE_VISIBILITY_TIMEOUT * (not sheet.verdict_only))
            case "dawdle":
                time.sleep(0.2 * items)
    CHECK.compute(request, sheet)


all_checks()[CHECK.id] = replace(CHECK, compute=compute)

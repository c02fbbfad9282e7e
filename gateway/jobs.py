"""The job routes, which the jobs service answers. It holds a wait briefly, and is asked again."""

import threading
import time

from flask import Blueprint, Response

from gateway.upstream import Upstream
from shared.settings import Settings
from shared.web.app import allow_query, query_seconds

_LONGEST_WAIT_SECONDS = 300.0
_LEAST_INTERVAL_SECONDS = 0.5
# Half of a gateway process's threads, so that checks are answered however many wait.
_MOST_WAITING = 64


def job_routes(upstream: Upstream, config: Settings) -> Blueprint:
    routes = Blueprint("jobs", __name__)
    room_to_wait = threading.BoundedSemaphore(_MOST_WAITING)

    @routes.route("/v1/jobs", methods=["GET", "POST"])
    def submit_or_list() -> Response:
        return upstream.forward("jobs", config.max_upload_bytes)

    @routes.delete("/v1/jobs/<job_id>")
    @routes.post("/v1/jobs/<job_id>/cancel")
    def forward(job_id: str) -> Response:
        return upstream.forward("jobs", config.max_check_bytes)

    @routes.get("/v1/jobs/<job_id>/result")
    def fetch(job_id: str) -> Response:
        return upstream.forward("jobs", config.max_check_bytes, stream=True)

    @routes.get("/v1/jobs/<job_id>")
    def watch(job_id: str) -> Response:
        allow_query("wait")
        deadline = time.monotonic() + min(seconds := query_seconds("wait"), _LONGEST_WAIT_SECONDS)
        if not seconds or not room_to_wait.acquire(blocking=False):
            answer = ask(0)
            if seconds and _is_open(answer):
                answer.headers["Retry-After"] = "1"
            return answer
        try:
            while True:
                asked = time.monotonic()
                answer = ask(max(0.0, deadline - asked))
                if not _is_open(answer) or time.monotonic() >= deadline:
                    return answer
                # A service with no room to hold answers at once.
                time.sleep(max(0.0, min(asked + _LEAST_INTERVAL_SECONDS, deadline) - time.monotonic()))
        finally:
            room_to_wait.release()

    def ask(wait: float) -> Response:
        return upstream.forward("jobs", config.max_check_bytes, params={"wait": f"{wait:.3f}"})

    return routes


def _is_open(answer: Response) -> bool:
    return answer.status_code == 200 and answer.get_json()["state"] in ("queued", "running")

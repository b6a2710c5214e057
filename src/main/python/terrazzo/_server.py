"""Runs a job on a Terrazzo server."""

import contextlib
import functools
import http.client
import io
import json
import time
import urllib.error
import urllib.parse
import urllib.request
import uuid
import warnings
from collections.abc import Callable, Generator
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import InputError, TerrazzoError, TerrazzoWarning
from ._job import Array, with_files

# Once a server has answered, a restart of it is waited out for this many seconds.
PATIENCE = 120.0
WORTH_RETRYING = (429, 502, 503, 504)


class Server:
    def __init__(self, url: str, token: str | None, worded: Callable[[str], str]) -> None:
        if not url.startswith(("http://", "https://")):
            raise InputError(f"server is {url!r}; write it as http://127.0.0.1:8080.")
        self._url = url.rstrip("/")
        self._token = token
        self._worded = worded
        self._reached = False

    def realizations(self, job: dict[str, Any]) -> Generator[Array, None, None]:
        """Yields in the order of the indices. Closing the generator early cancels the job."""
        document = json.dumps(with_files(job, functools.cache(self._upload))).encode()
        state = json.loads(self._call("/jobs", document))
        path = f"/jobs/{state['id']}"
        try:
            for warning in state.get("warnings", ()):
                warnings.warn(self._worded(warning), TerrazzoWarning, stacklevel=4)
            for index in range(state["realizations"]):
                self._await(path, index)
                yield np.load(io.BytesIO(self._call(f"{path}/realizations/{index}?format=npy")))
        except BaseException:
            self._reached = False  # one attempt is enough
            with contextlib.suppress(TerrazzoError):
                self._call(f"{path}/cancel", b"")
            raise

    def _upload(self, file: Path) -> str:
        try:
            content = file.read_bytes()
        except OSError as error:
            raise InputError(f"{file} cannot be read: {error.strerror}.") from error
        query = urllib.parse.urlencode({"name": file.name, "inspect": "false"})
        return str(json.loads(self._call(f"/files?{query}", content))["id"])

    def _await(self, path: str, index: int) -> None:
        pause = 0.02
        while not self._is_done(path, index):
            state = json.loads(self._call(path))
            if state["state"] in ("failed", "cancelled"):
                raise TerrazzoError(f"The job is {state['state']}. {state.get('error') or ''}".strip())
            time.sleep(pause)
            pause = min(1.0, pause * 1.5)

    def _is_done(self, path: str, index: int) -> bool:
        after = f"&after={index - 1}" if index else ""
        listed = json.loads(self._call(f"{path}/realizations?limit=1{after}"))["realizations"]
        return bool(listed) and listed[0]["realization"] == index

    def _call(self, path: str, body: bytes | None = None) -> bytes:
        request = urllib.request.Request(f"{self._url}/api/v1{path}", body)
        if body is not None:
            request.add_header("Content-Type", "application/json" if path == "/jobs" else "application/octet-stream")
            request.add_header("Idempotency-Key", str(uuid.uuid4()))
        if self._token:
            request.add_unredirected_header("Authorization", f"Bearer {self._token.strip()}")
        deadline = time.monotonic() + PATIENCE
        while True:
            patient = self._reached and time.monotonic() < deadline
            try:
                with urllib.request.urlopen(request, timeout=PATIENCE) as response:
                    self._reached = True
                    return bytes(response.read())
            except urllib.error.HTTPError as refusal:
                if not (patient and refusal.code in WORTH_RETRYING):
                    raise _error(refusal, self._worded) from None
            except (OSError, http.client.HTTPException) as error:
                if not patient:
                    raise TerrazzoError(f"Cannot reach {self._url}: {error}") from error
            time.sleep(0.5)


def _error(refusal: urllib.error.HTTPError, worded: Callable[[str], str]) -> TerrazzoError:
    try:
        detail = worded(str(json.load(refusal)["detail"]))
    except (ValueError, KeyError, TypeError):
        detail = str(refusal)
    return (InputError if refusal.code in (400, 413, 422) else TerrazzoError)(detail)

"""Runs a job through the terrazzo command."""

import json
import os
import re
import shutil
import subprocess
import warnings
from collections.abc import Callable, Generator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import InputError, TerrazzoError, TerrazzoWarning
from ._job import Array, File, with_files

WRONG_INPUT = 2


def find_command(command: File | Sequence[str] | None) -> list[str]:
    if command is not None and not isinstance(command, (str, os.PathLike)):
        return list(command)
    name = os.fspath(command or os.environ.get("TERRAZZO") or "terrazzo")
    found = shutil.which(name)
    if found is None:
        raise TerrazzoError(f"There is no command {name}. Put the launcher on the PATH, name it in TERRAZZO or"
                            " command=, or give server=.")
    return [found]


def realizations(job: dict[str, Any], command: list[str], folder: Path,
                 worded: Callable[[str], str]) -> Generator[Array, None, None]:
    """Yields in the order of the indices; one that is done early waits on disk."""
    document, out, messages = folder / "job.json", folder / "out", folder / "messages.txt"
    document.write_text(json.dumps(with_files(job, str)), encoding="utf-8")
    arguments = [*command, str(document), "--out", str(out), "--json"]
    with messages.open("wb") as errors:
        process = subprocess.Popen(arguments, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors)
    done: dict[int, list[str]] = {}
    index = 0
    try:
        for line in process.stdout or ():
            entry = json.loads(line)
            done[entry["index"]] = entry["files"]
            while index in done:
                if index == 0:
                    _warn(_lines(messages, worded))
                yield _take([out / name for name in done.pop(index)])
                index += 1
        if process.wait() != 0:
            raise _failure(process.returncode, _lines(messages, worded))
    finally:
        process.kill()
        process.communicate()


def _take(files: list[Path]) -> Array:
    cells: Array = np.load(files[0])
    for file in files:
        file.unlink()
    return cells


def _lines(messages: Path, worded: Callable[[str], str]) -> list[str]:
    text = messages.read_text(encoding="utf-8", errors="replace")
    text = re.sub(" To leave out a parameter .*", "", text.replace(f"{messages.parent}{os.sep}", ""))
    text = text.replace("--threads: ", "threads: ")
    return worded(re.sub(r"job\.json(?:, (\S+))?: ", lambda at: f"`{at[1]}`: " if at[1] else "", text)).splitlines()


def _warn(lines: list[str]) -> None:
    for line in lines:
        if line.startswith("warning: "):
            warnings.warn(line.removeprefix("warning: "), TerrazzoWarning, stacklevel=5)


def _failure(status: int, lines: list[str]) -> TerrazzoError:
    if status == WRONG_INPUT and lines:
        return InputError(lines[-1].removeprefix("terrazzo: "))
    return TerrazzoError("\n".join([f"terrazzo ended with status {status}:", *lines[-40:]]))

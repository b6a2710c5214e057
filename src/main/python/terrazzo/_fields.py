"""The engine's table of job fields, as keywords."""

import json
import re
from collections.abc import Collection
from importlib import resources

_TABLE = resources.files("terrazzo").joinpath("fields.json").read_text("utf-8")
FIELDS = {row["path"]: row for row in json.loads(_TABLE)}


def keyword(name: str) -> str:
    return "shape" if name == "size" else re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), name)


# By keyword, the field of the job document.
KEYWORDS = {keyword(name): name for name in (path.partition(".")[0] for path in FIELDS)}


def reworded(message: str, in_job: Collection[str], wells: bool) -> str:
    """A message with keywords for the fields that it names in backticks, but for those that were given in `job`."""

    def replaced(named: re.Match[str]) -> str:
        name, *members = named[1].split(".")
        if name not in KEYWORDS.values():
            return named[0]
        written = f'job["{name}"]' if name in in_job else "wells" if name == "hard" and wells else keyword(name)
        return written + "".join(f'["{member}"]' for member in members) + (f'="{named[2]}"' if named[2] else "")

    return re.sub(r"`([\w.-]+)(?:: ([^`]+))?`", replaced, message)

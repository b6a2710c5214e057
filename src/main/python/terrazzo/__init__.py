"""Multiple-point geostatistics on numpy arrays.

Arrays and shapes are in numpy's order, [z, y, x] or [y, x]; coordinates are (x, y, z). Each index grows with its
coordinate, so row 0 is the southern edge and layer 0 the deepest.
"""

import functools
import inspect
import os
import secrets
from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _fields, _local
from ._errors import InputError, TerrazzoError, TerrazzoWarning
from ._job import File, Grid, Inputs, size_of
from ._run import Run
from ._server import Server

__all__ = ["InputError", "Run", "TerrazzoError", "TerrazzoWarning", "simulate"]


def simulate(
    image: Grid,
    *,
    realizations: int = 1,
    shape: tuple[int, ...] | None = None,
    seed: int | None = None,
    method: str | None = None,
    parameters: Mapping[str, str | float | bool] | None = None,
    type: Literal["categorical", "continuous"] | None = None,
    origin: Sequence[float] | None = None,
    spacing: Sequence[float] | None = None,
    wells: Grid | None = None,
    hard: Grid | None = None,
    soft: Grid | Mapping[float, ArrayLike] | None = None,
    mask: Grid | None = None,
    proportions: Mapping[float, float] | None = None,
    job: Mapping[str, Any] | None = None,
    server: str | None = None,
    token: str | None = None,
    command: File | Sequence[str] | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    **others: Any,
) -> Run:
    """Draws realizations from a training image, and yields them as arrays.

    Every grid is an array, in which NaN and masked cells are unknown, or the path of a file; or
    {"file": grid, "variable": name}, as in a job document.

    Args:
        image: the training image.
        realizations: how many to make.
        shape: of each, as (ny, nx) or (nz, ny, nx); by default that of the site's grids, or else the image's.
        seed: decides every cell; by default a fresh one, kept as the result's `seed`.
        method: see `terrazzo methods`.
        parameters: of the method, such as {"template": "32x32"}; sizes in them are x first.
        type: by default inferred from the image's values.
        origin: the outer corner of the first cell, as (x, y) or (x, y, z).
        spacing: the size of a cell, in the same order.
        wells: rows of (x, y, value) or (x, y, z, value), or a file of points or boreholes.
        hard: a grid whose unknown cells are to be filled.
        soft: the probability of the higher of two codes, or a grid of probabilities for each code.
        mask: 0 or False where nothing is simulated; those cells come back as NaN.
        proportions: target shares by code.
        job: further fields of the job document, with an array or a pathlib.Path for each file.
        server: the URL of a server to run on, instead of the local command.
        token: for that server; by default TERRAZZO_TOKEN.
        command: the launcher; by default TERRAZZO, or `terrazzo` on the PATH.
        threads: for the local command; by default all cores.
        progress: whether to draw a bar; by default on a terminal and in a notebook.
        others: every other field of the job document, as soft_weight=2 or trend={"image": a, "grid": b}.
    """
    for keyword in others.keys() - _fields.KEYWORDS.keys():
        raise TypeError(f"simulate() got an unexpected keyword argument {keyword!r}")
    scratch = TemporaryDirectory(prefix="terrazzo-")
    inputs = Inputs(Path(scratch.name))
    known = [*([] if hard is None else [inputs.with_paths("hard", hard)]),
             *([] if wells is None else [inputs.wells(wells)])]
    more = {_fields.KEYWORDS[keyword]: value for keyword, value in others.items() if value is not None}
    fields = {
        "image": inputs.with_paths("image", image),
        "realizations": realizations,
        "size": None if shape is None else size_of(shape),
        "seed": secrets.randbelow(2**31) if seed is None else seed,
        "method": method,
        "parameters": parameters,
        "type": type,
        "origin": origin,
        "spacing": spacing,
        "hard": known or None,
        "soft": _soft(inputs, soft),
        "mask": inputs.with_paths("mask", mask),
        "proportions": proportions,
        "carry": [],
        **{name: inputs.with_paths(name, value) for name, value in more.items()},
        **(job or {}),
    }
    document = {name: inputs.field(name, value) for name, value in fields.items() if value is not None}
    worded = functools.partial(_fields.reworded, in_job=list(job or ()), wells=wells is not None and hard is None)
    if server is not None:
        cells = Server(server, token or os.environ.get("TERRAZZO_TOKEN"), worded).realizations(document)
    else:
        words = [*_local.find_command(command), "simulate", *([] if threads is None else [f"--threads={threads}"])]
        cells = _local.realizations(document, words, inputs.folder, worded)
    flat = len(shape) == 2 if shape is not None else _is_flat(image)
    return Run(cells, scratch, count=document["realizations"], seed=document["seed"], flat=flat, progress=progress)


def _show_keywords() -> None:
    """Lets help() and notebooks offer the table's keywords."""
    signature = inspect.signature(simulate)
    named = list(signature.parameters.values())[:-1]
    missing = [name for name in _fields.KEYWORDS if name not in signature.parameters]
    others = [named[-1].replace(name=name, annotation=Any) for name in missing]
    setattr(simulate, "__signature__", signature.replace(parameters=named + others))


_show_keywords()


def _is_flat(image: Any) -> bool:
    grid = image.get("file", "") if isinstance(image, Mapping) else image
    return isinstance(grid, (str, os.PathLike)) or np.ndim(grid) == 2


def _soft(inputs: Inputs, soft: Grid | Mapping[Any, Any] | None) -> Any:
    if isinstance(soft, Mapping) and "file" not in soft:
        return inputs.probabilities(soft)
    return inputs.with_paths("soft", soft)

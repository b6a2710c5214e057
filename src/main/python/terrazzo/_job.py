"""Turns arrays into the files and fields of a job document."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError
from ._fields import FIELDS, keyword

Array = NDArray[Any]
File = str | os.PathLike[str]
Grid = File | ArrayLike


@dataclass(frozen=True)
class Inputs:
    """Writes arrays to a scratch folder. In a document, every file is a Path and nothing else is."""

    folder: Path

    def grid(self, name: str, grid: Grid) -> Path:
        if isinstance(grid, (str, os.PathLike)):
            return Path(grid).absolute()
        path = self._fresh(name, "npy")
        np.save(path, _cells(name, grid))
        return path

    def wells(self, wells: Grid | Mapping[str, Any]) -> Any:
        if isinstance(wells, Mapping) and "file" in wells:
            return {**wells, "file": self.wells(wells["file"])}
        if isinstance(wells, (str, os.PathLike)):
            return Path(wells).absolute()
        rows = _numbers("wells", wells).astype(np.float64)
        if rows.ndim != 2 or rows.shape[1] not in (3, 4):
            raise InputError(f"wells has the shape {rows.shape}; give rows of (x, y, value) or (x, y, z, value).")
        path = self._fresh("wells", "csv")
        header = "x,y,value" if rows.shape[1] == 3 else "x,y,z,value"
        np.savetxt(path, rows, fmt="%.17g", delimiter=",", header=header, comments="")
        return path

    def probabilities(self, by_code: Mapping[float, ArrayLike]) -> dict[str, Any]:
        """Several variables on one grid, which GSLIB text holds and .npy does not."""
        grids = [_cells("soft", grid) for grid in by_code.values()]
        if len({grid.shape for grid in grids}) != 1:
            raise InputError("soft needs grids of one shape, one for each code.")
        size = " ".join(map(str, size_of(grids[0].shape)))
        header = "\n".join([size, str(len(grids)), *(f"p{column}" for column in range(len(grids)))])
        path = self._fresh("soft", "gslib")
        np.savetxt(path, np.column_stack([grid.ravel() for grid in grids]), fmt="%.9g", header=header, comments="")
        return {"file": path, "categories": list(by_code)}

    def field(self, name: str, value: Any) -> Any:
        """Any part of a document, with arrays of two or three axes as files and numpy's numbers as plain ones."""
        if isinstance(value, os.PathLike) or (isinstance(value, np.ndarray) and value.ndim > 1):
            return self.grid(name, value)
        if isinstance(value, (np.ndarray, np.generic)):
            return value.tolist()
        if isinstance(value, Mapping):
            return {str(key): self.field(name, member) for key, member in value.items() if member is not None}
        if isinstance(value, (list, tuple)):
            return [self.field(name, item) for item in value]
        return value

    def with_paths(self, path: str, value: Any) -> Any:
        """A keyword's value, in which text and nested lists are grids wherever the table has a file."""
        if isinstance(value, Mapping):
            return {key: self.with_paths(f"{path}.{key}", member) for key, member in value.items()}
        if path == "zones" and isinstance(value, (list, tuple)):
            return [self.with_paths(path, zone) for zone in value]
        is_file = path.endswith((".file", "zones.map")) or FIELDS.get(path, {}).get("type") in ("file", "files")
        return self.grid(keyword(path), value) if is_file and value is not None else value

    def _fresh(self, name: str, extension: str) -> Path:
        path = self.folder / f"{name}.{extension}"
        return self._fresh(name + "_", extension) if path.exists() else path


def _numbers(name: str, values: Any) -> Array:
    array: Array = np.asanyarray(values)
    if array.dtype.kind not in "biuf":
        raise InputError(f"{name} holds {array.dtype}; give numbers.")
    if isinstance(array, np.ma.MaskedArray):
        return np.where(array.mask, np.nan, array.data)
    return array


def _cells(name: str, grid: ArrayLike) -> Array:
    array = _numbers(name, grid)
    if array.ndim not in (2, 3):
        raise InputError(f"{name} has the shape {array.shape}; give a grid of (ny, nx) or (nz, ny, nx).")
    return array.astype(np.float32) if array.dtype.kind == "f" else array


def size_of(shape: tuple[int, ...]) -> list[int]:
    """A numpy shape as the job document's [nx, ny, nz]."""
    if len(shape) not in (2, 3):
        raise InputError(f"shape is {shape}; give (ny, nx) or (nz, ny, nx).")
    return [*map(int, reversed(shape)), 1][:3]


def with_files(value: Any, reference: Callable[[Path], str]) -> Any:
    """A document ready for JSON, with each file replaced by its reference."""
    if isinstance(value, Path):
        return reference(value)
    if isinstance(value, dict):
        return {key: with_files(member, reference) for key, member in value.items()}
    if isinstance(value, list):
        return [with_files(item, reference) for item in value]
    return value

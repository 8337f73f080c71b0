"""Reads the CSV files that the program writes."""

import csv
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._text import StrPath

Columns = dict[str, NDArray[Any]]
"""An array for each heading, as `pandas.DataFrame` takes them."""


def read_rows(path: StrPath) -> list[dict[str, str]]:
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def read_columns(path: StrPath) -> Columns:
    """A column holds whole numbers, or numbers with NaN for an empty cell, or else text."""
    rows = read_rows(path)
    return {heading: _column([row[heading] for row in rows]) for heading in (rows[0] if rows else ())}


def _column(cells: list[str]) -> NDArray[Any]:
    try:
        return np.array([int(cell) for cell in cells], dtype=np.int64)
    except (ValueError, OverflowError):
        pass
    try:
        return np.array([float(cell or "nan") for cell in cells])
    except ValueError:
        return np.array([_unmarked(cell) for cell in cells])


def _unmarked(cell: str) -> str:
    """Takes off the apostrophe that keeps a spreadsheet from running text as a formula."""
    return cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell

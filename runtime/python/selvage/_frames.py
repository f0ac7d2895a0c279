"""Arrays and data frames, to and from Java."""

import os
from typing import Any, Callable, Iterator, Mapping, NamedTuple

import numpy as np

from ._bridge import java, numbers
from ._errors import SelvageError


class Table(NamedTuple):
    """Marks an argument as an array, a data frame or a dict of columns."""

    data: Any
    what: str


def _columns(table: Table) -> Iterator[tuple[str, Any]]:
    """A column that is known by its place alone has no name."""
    data = table.data
    if getattr(data, "ndim", None) == 1 and hasattr(data, "iloc"):
        yield data.name if isinstance(data.name, str) else "", data
    elif isinstance(data, Mapping):
        rows = max((len(column) for column in data.values() if np.ndim(column) > 0), default=1)
        yield from ((str(name), column if np.ndim(column) > 0 else [column] * rows) for name, column in data.items())
    elif hasattr(data, "iloc"):
        numbered = not any(isinstance(name, str) for name in data.columns)
        yield from (("" if numbered else str(name), column) for name, column in data.items())
    else:
        array = data if isinstance(data, np.ndarray) else np.array(data, dtype=object)
        if np.any(getattr(array, "mask", False)):
            raise SelvageError(f"{table.what} has masked values; fill them with NaN")
        if array.dtype.names:
            yield from ((name, array[name]) for name in array.dtype.names)
        elif array.ndim in (1, 2):
            yield from (("", column) for column in np.atleast_2d(np.asarray(array).T))
        else:
            raise SelvageError(f"{table.what} is no table; give an array, a data frame or a dict of columns")


def _add(frame: Any, what: str, name: str, column: Any) -> None:
    if np.ndim(column) != 1:
        raise SelvageError(f"{what}: the column {name!r} has several dimensions; give a value for each row")
    if type(column) is np.ndarray and column.dtype.kind in "fiu":
        frame.addNumbers(name, doubles(column), column.dtype.kind != "f")
        return
    import pandas as pd

    series = pd.Series(column).infer_objects()
    kind = pd.api.types.infer_dtype(series)
    if kind in ("floating", "integer", "mixed-integer-float", "decimal", "empty"):
        frame.addNumbers(name, doubles(series.astype("Float64").to_numpy(float, na_value=np.nan)), kind == "integer")
    elif kind in ("categorical", "string", "boolean"):
        levels = series.astype("category").cat
        names = [str(int(level) if isinstance(level, float) and level.is_integer() else level)
                 for level in levels.categories]
        frame.addLevels(name, doubles(np.where(levels.codes < 0, np.nan, levels.codes)), java().strings(names))
    else:
        raise SelvageError(f"{what}: the column {name!r} holds {kind} values; give real numbers, text or categories")


def doubles(values: Any) -> Any:
    return java().doubles(np.ascontiguousarray(values, dtype=np.float64).ravel())


def to_java(table: Table) -> Any:
    frame = java().Frame()
    for name, column in _columns(table):
        _add(frame, table.what, name, column)
    return frame


def from_java(frame: Any) -> Any:
    """Returns a pandas data frame."""
    import pandas as pd

    columns = {}
    for k, name in enumerate(frame.names()):
        values, levels = numbers(frame.values(k)), [str(level) for level in frame.levels(k)]
        if levels:
            columns[str(name)] = pd.Categorical.from_codes(values.astype(int), levels)
        else:
            columns[str(name)] = values.astype(int) if frame.isWhole(k) else values
    return pd.DataFrame(columns)


def in_batches(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """Returns a function of data frames as one of Java's frames."""

    def call(points: Any) -> Any:
        result = function(from_java(points))
        return to_java(Table([result] if np.isscalar(result) else result, "the function's result"))

    return call


def request(**arguments: Any) -> Any:
    """Returns the arguments that are not None, for Java."""
    made = java().Request()
    for name, value in arguments.items():
        if value is None or (isinstance(value, Table) and value.data is None):
            continue
        if isinstance(value, Table):
            made.frame(name, to_java(value))
        elif isinstance(value, (str, os.PathLike)):
            # Java's working folder does not follow Python's.
            made.text(name, os.path.abspath(os.path.expanduser(value)) if name in ("file", "folder") else value)
        else:
            made.numbers(name, doubles(value))
    return made

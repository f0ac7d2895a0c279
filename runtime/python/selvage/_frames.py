"""Arrays and data frames, to and from Java."""

import os
from typing import Any, Callable, Iterator, Mapping, NamedTuple, Optional

import numpy as np

from ._bridge import java, numbers
from ._errors import SelvageError


# The values that categories had, by their names in Java, so that they can be handed back.
Levels = dict[tuple[str, ...], list[Any]]


class Table(NamedTuple):
    """Marks an argument as an array, a data frame or a dict of columns."""

    data: Any
    what: str
    levels: Optional[Levels] = None


def require_one_order(what: str, *tables: Any) -> None:
    """Rows are paired by their places, which must not contradict their labels."""
    parts = [part for table in tables for part in (table.values() if isinstance(table, Mapping) else [table])]
    indexes = [part.index for part in parts if hasattr(part, "iloc")]
    for index in indexes[1:]:
        if len(index) == len(indexes[0]) and not index.equals(indexes[0]) and index.isin(indexes[0]).all():
            raise SelvageError(f"{what} have the same row labels in different orders; reindex one by the other, "
                               "or use .to_numpy() to pair the rows by their places")


def _columns(table: Table) -> Iterator[tuple[str, Any]]:
    """A column that is known by its place alone has no name."""
    data = table.data
    if getattr(data, "ndim", None) == 1 and hasattr(data, "iloc"):
        yield data.name if isinstance(data.name, str) else "", data
    elif isinstance(data, Mapping):
        require_one_order(f"the columns of {table.what}", data)
        rows = max((len(column) for column in data.values() if np.ndim(column) > 0), default=1)
        yield from ((str(name), column if np.ndim(column) > 0 else [column] * rows) for name, column in data.items())
    elif hasattr(data, "iloc"):
        numbered = not any(isinstance(name, str) for name in data.columns)
        if numbered and not data.columns.is_monotonic_increasing:
            raise SelvageError(f"{table.what} has numbered columns that are out of order; sort them, or name them")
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


def _add(frame: Any, name: str, column: Any, seen: Levels) -> None:
    if np.ndim(column) != 1:
        frame.addUnreadable(name, "several dimensions")
        return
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
        seen[tuple(names)] = list(levels.categories)
        frame.addLevels(name, doubles(np.where(levels.codes < 0, np.nan, levels.codes)), java().strings(names))
    else:
        frame.addUnreadable(name, f"{kind} values")


def doubles(values: Any) -> Any:
    return java().doubles(np.ascontiguousarray(values, dtype=np.float64).ravel())


def to_java(table: Table) -> Any:
    frame = java().Frame()
    for name, column in _columns(table):
        _add(frame, name, column, {} if table.levels is None else table.levels)
    return frame


def _categories(names: list[str], known: Levels) -> Any:
    """Returns the values that some levels were given as, or else as numbers if they all are."""
    import pandas as pd

    as_numbers = pd.to_numeric(pd.Series(names), errors="coerce")
    return known.get(tuple(names), names if as_numbers.isna().any() or not as_numbers.is_unique else as_numbers)


def from_java(frame: Any, known: Levels) -> Any:
    """Returns a pandas data frame."""
    import pandas as pd

    columns = {}
    for k, name in enumerate(frame.names()):
        values, levels, kind = numbers(frame.values(k)), [str(level) for level in frame.levels(k)], frame.kind(k)
        if kind == "truths":
            columns[str(name)] = np.array([level.lower() == "true" for level in levels])[values.astype(int)]
        elif kind == "levels":
            columns[str(name)] = pd.Categorical.from_codes(values.astype(int), _categories(levels, known))
        else:
            columns[str(name)] = values.astype(int) if kind == "whole" else values
    return pd.DataFrame(columns)


def in_batches(function: Callable[[Any], Any], known: Levels) -> Callable[[Any], Any]:
    """Returns a function of data frames as one of Java's frames."""

    def in_order(part: Any) -> Any:
        # The rows were numbered from 0, and a function may have sorted or grouped them.
        is_shuffled = hasattr(part, "iloc") and set(part.index) == set(range(len(part)))
        return part.sort_index() if is_shuffled else part

    def call(points: Any) -> Any:
        result = function(from_java(points, known))
        if isinstance(result, Mapping):
            result = {name: in_order(column) for name, column in result.items()}
        return to_java(Table([result] if np.isscalar(result) else in_order(result), "the function's result"))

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

"""Boundaries, and their form in a spec."""

import json
from dataclasses import dataclass
from typing import Any, Callable, Mapping, Optional, Sequence, Union

from ._errors import SelvageError

Function = Callable[[Any], Any]


@dataclass(frozen=True)
class Boundary:
    """A set of points on which the simulator is known.

    Attributes:
        at: The pinned inputs, each with a number, a level, or a formula of other inputs. Leave it
            out to give a function to a boundary of that name in a spec or a saved model.
        value: A number, a formula, those by each output's name, or a function. A function gets a
            data frame with a row for each point, and returns a value or a row of outputs for each.
        name: What messages call it. The default is B1, B2 and so on.
    """

    at: Optional[Mapping[str, Union[float, str]]] = None
    value: Union[float, str, Mapping[str, Union[float, str]], Function, None] = None
    name: Optional[str] = None


def as_json(keys: Any) -> str:
    """Returns part of a spec as JSON."""

    def plain(value: Any) -> Any:
        if isinstance(value, Mapping):
            return dict(value)
        if hasattr(value, "tolist"):
            return value.tolist()
        raise SelvageError(f"a spec cannot hold {value!r}; give a function as the value of a Boundary")

    return json.dumps(keys, default=plain)


def split(boundaries: Union[Boundary, Sequence[Boundary]]) -> tuple[str, list[Function]]:
    """Returns the boundaries as JSON, and the functions among their values."""
    entries, functions = [], []
    for boundary in [boundaries] if isinstance(boundaries, (Boundary, Mapping)) else boundaries or ():
        if not isinstance(boundary, Boundary):
            raise SelvageError(f"{boundary!r} is no boundary; give selvage.Boundary(at=..., value=...)")
        entry: dict[str, Any] = {"name": boundary.name, "at": boundary.at}
        if callable(boundary.value):
            functions.append(boundary.value)
            entry["function"] = True
        else:
            entry["value"] = boundary.value
        entries.append({key: value for key, value in entry.items() if value is not None})
    return as_json(entries), functions

"""Emulators of simulators that absorb known boundaries exactly.

`fit` makes a `Model` from runs, and `load` opens a saved one or a spec. The model then predicts,
validates, designs, screens, matches and gives sensitivities. `Regressor` is the same fit as a
scikit-learn estimator. Java starts on first use, with any options that SELVAGE_OPTS holds.
"""

from typing import TYPE_CHECKING, Any

from ._boundary import Boundary
from ._errors import RangeWarning, SelvageError, SelvageWarning
from ._model import Model, fit, load
from ._report import Report

if TYPE_CHECKING:
    from ._regressor import Regressor as Regressor  # noqa: F401

__all__ = ["Boundary", "Model", "RangeWarning", "Report", "SelvageError", "SelvageWarning", "fit", "load"]


def __getattr__(name: str) -> Any:
    # scikit-learn is optional, and slow to import.
    if name == "Regressor":
        from . import _regressor

        return _regressor.Regressor
    raise AttributeError(f"module 'selvage' has no attribute {name!r}")

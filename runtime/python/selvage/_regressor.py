"""The fit as a scikit-learn estimator."""

import warnings
from typing import Any, Optional, Sequence

import numpy as np
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils import validation

from ._boundary import Boundary
from ._errors import RangeWarning
from ._model import Spec, fit


class Regressor(RegressorMixin, BaseEstimator):
    """An emulator as a scikit-learn regressor. The parameters are those of `selvage.fit`.

    Attributes:
        model_: The fitted `selvage.Model`.
    """

    def __init__(self, boundaries: Sequence[Boundary] = (), spec: Optional[Spec] = None, nugget: bool = False,
                 auto: bool = True, route: Optional[str] = None, seed: int = 1) -> None:
        self.boundaries = boundaries
        self.spec = spec
        self.nugget = nugget
        self.auto = auto
        self.route = route
        self.seed = seed

    def _checked(self, X: Any, *y: Any, **how: Any) -> Any:
        """Checks arguments as scikit-learn does, but lets a data frame keep its categories."""
        how["dtype"] = None if hasattr(X, "iloc") else np.float64
        if hasattr(validation, "validate_data"):
            return validation.validate_data(self, X, *y, **how)
        return self._validate_data(X, *y, **how)

    def fit(self, X: Any, y: Any) -> "Regressor":
        """Fits the emulator to runs, with a column of y for each output."""
        checked, results = self._checked(X, y, multi_output=True, y_numeric=True, ensure_min_samples=2)
        named = hasattr(y, "columns") or isinstance(getattr(y, "name", None), str)
        # scikit-learn pairs rows by their places, whatever their labels.
        self.model_ = fit(X.reset_index(drop=True) if hasattr(self, "feature_names_in_") else checked,
                          y.reset_index(drop=True) if named else results.astype(float), **self.get_params(deep=False))
        self._is_column = results.ndim == 2
        return self

    def predict(self, X: Any, return_std: bool = False) -> Any:
        """Returns the means and, if asked, the standard deviations."""
        validation.check_is_fitted(self)
        checked = self._checked(X, reset=False)
        points = checked
        if hasattr(self, "feature_names_in_"):
            is_named = any(isinstance(name, str) for name in getattr(X, "columns", ()))
            points = X if is_named else dict(zip(self.feature_names_in_, checked.T))
        with warnings.catch_warnings():
            # Any test fold has some such points.
            warnings.simplefilter("ignore", RangeWarning)
            found = self.model_.predict(points, True) if return_std else (self.model_.predict(points),)
        shaped = tuple(each.reshape(len(each), -1) if self._is_column else each for each in found)
        return shaped if return_std else shaped[0]

    def _more_tags(self) -> dict[str, bool]:
        return {"multioutput": True}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.multi_output = True
        return tags

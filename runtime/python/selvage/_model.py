"""Fitting, opening and using an emulator."""

import os
from typing import Any, Literal, Mapping, Optional, Sequence, Union, overload

import numpy as np
from numpy.typing import NDArray

from ._boundary import Boundary, Function, as_json, split
from ._bridge import java, numbers, wait
from ._errors import SelvageError
from ._frames import Levels, Table, doubles, from_java, in_batches, request, require_one_order
from ._report import Report

Array = NDArray[np.float64]
FilePath = Union[str, "os.PathLike[str]"]
Spec = Union[FilePath, Mapping[str, Any]]


class Model:
    """An emulator, made by `fit` or `load`. It can be pickled, if its boundaries' functions can.

    Points are an array with a column for each input, in the order of `inputs`; or a data frame or
    a dict of columns, matched by name.

    Attributes:
        inputs: The inputs' names.
        outputs: The outputs' names.
        summary: What the fit chose, and how it cross-validated.
        notes: What the fit had to do with the runs, or could not determine.
    """

    def __init__(self, boundaries: Sequence[Boundary], levels: Levels, **arguments: Any) -> None:
        self._levels = levels
        entries, self._functions = split(boundaries)
        self._calls = [in_batches(function, levels) for function in self._functions]
        self.notes: list[str] = []
        result = wait(java().Model.open(request(boundaries=entries, **arguments)), self._calls, self.notes)
        self._java = result.model()
        self.inputs = [str(name) for name in self._java.inputs()]
        self.outputs = [str(name) for name in self._java.outputs()]
        self.summary = str(result.text())

    def _run(self, task: str, *more: Function, **arguments: Any) -> Any:
        return wait(self._java.start(task, request(**arguments)), [*self._calls, *more])

    def _points(self, X: Any) -> Any:
        """With several inputs, anything flat is one point."""
        if len(self.inputs) == 1:
            return X
        if isinstance(X, np.ndarray):
            return X[None] if X.ndim == 1 and X.dtype.names is None else X
        if isinstance(X, Mapping) or np.ndim(X) != 1:
            return X
        return X.to_frame().T if hasattr(X, "iloc") else [X]

    def _report(self, result: Any) -> Report:
        return Report(from_java(result.table(), self._levels), str(result.text()),
                      lambda: str(wait(result.html(), self._calls).text()))

    @overload
    def predict(self, X: Any, return_std: Literal[False] = False, *, noise: bool = False) -> Array:
        ...

    @overload
    def predict(self, X: Any, return_std: Literal[True], *, noise: bool = False) -> tuple[Array, Array]:
        ...

    def predict(self, X: Any, return_std: bool = False, *, noise: bool = False) -> Union[Array, tuple[Array, Array]]:
        """Returns the means, with a column for each output if there are several.

        On a scale such as the log, which the fit may choose, the "mean" is the median.

        Args:
            X: The points. With several inputs, a flat array is one point.
            return_std: Whether to return the standard deviations too.
            noise: Whether those are of one new run of a noisy simulator, and not of the runs' mean.
        """
        X = self._points(X)
        if type(X) is np.ndarray and X.ndim == 2 and X.dtype.kind in "fiu" and X.size > 0 and not noise:
            result = wait(self._java.moments(doubles(X), X.shape[1], bool(return_std)), self._calls)
        else:
            result = self._run("moments", points=Table(X, "X"), variances=return_std, noise=noise)
        values = numbers(result.values())
        if len(self.outputs) > 1:
            values = values.reshape(-1, len(self.outputs))
        half = len(values) // 2
        return (values[:half], np.sqrt(values[half:])) if return_std else values

    def predict_frame(self, X: Any, *, quantiles: Sequence[float] = (), gradient: bool = False,
                      noise: bool = False) -> Any:
        """Returns a data frame with columns such as f_mean, f_variance, f_mean_d_x and f_q0.975.

        Args:
            X: The points. A data frame's index is kept.
            quantiles: The probabilities of any quantiles.
            gradient: Whether to add the derivatives of each mean and variance by each input.
            noise: As in `predict`.
        """
        X = self._points(X)
        result = self._run("predict", points=Table(X, "X"), quantiles=quantiles, gradient=gradient, noise=noise)
        return _indexed_as(X, from_java(result.table(), self._levels))

    def validate(self, X: Any = None, y: Any = None, *, errors: Any = None, skip_failed: bool = False) -> Report:
        """Predicts test runs, given as to `fit`, or else each of the model's own runs from the others."""
        return self._report(self._run("validate", **_runs(X, y, errors), skip_failed=skip_failed))

    def design(self, size: int, *, candidates: Any = None, maximin: bool = False, seed: int = 1) -> Any:
        """Returns a data frame of where to run the simulator next, to lower the variance most.

        Args:
            size: The number of runs.
            candidates: Points to choose among, such as survivors.
            maximin: Whether to make a space-filling Latin hypercube instead.
            seed: The seed of any random choices.
        """
        return from_java(self._run("design", size=size, candidates=Table(candidates, "candidates"),
                                   maximin=maximin, seed=seed).table(), self._levels)

    def screen(self, observed: Any, *, at: Any = None, samples: Optional[float] = None, find: Optional[int] = None,
               cutoff: float = 3, rank: int = 1, noise: Optional[bool] = None, seed: int = 1) -> Report:
        """Finds the points that observations do not rule out. Give one of `at`, `samples` and `find`.

        Args:
            observed: Columns value and sd or variance, or lower and upper; output, if there are
                several; and optionally discrepancy, and any input at which each was observed.
            at: Candidates. The table has them all, with an implausibility of NaN if ruled out.
            samples: So many random candidates. The table has the survivors.
            find: So many survivors, spread evenly, however small their region.
            cutoff: The implausibility above which a point is ruled out.
            rank: 2 judges by the second largest implausibility, and so on.
            noise: Whether an observation is like one run of a noisy simulator.
            seed: The seed of the samples or the search.
        """
        report = self._report(self._run("screen", observed=Table(observed, "observed"), at=Table(at, "at"),
                                        samples=samples, find=find, cutoff=cutoff, rank=rank, noise=noise, seed=seed))
        _indexed_as(at, report.table)
        return report

    def match(self, simulator: Function, observed: Any, folder: FilePath, *, waves: Optional[int] = None,
              size: Optional[int] = None, cutoff: float = 3, rank: int = 1, noise: Optional[bool] = None,
              seed: int = 1) -> Report:
        """History-matches in waves: designs runs, makes them, fits, and finds the survivors.

        Args:
            simulator: Gets a data frame of points, and returns a value or a row of outputs for each.
                NaN marks a failed run, and an exception stops the match.
            observed: As in `screen`, as are cutoff, rank and noise.
            folder: Keeps the runs and each wave's model. A match that was stopped goes on from it.
            waves: The most waves. The default is 5.
            size: The runs in a wave. The default is ten for each unknown input, and at least 20.
            seed: The seed of the designs, fits and searches.
        """
        return self._report(self._run("match", in_batches(simulator, self._levels), folder=folder,
                                      observed=Table(observed, "observed"), waves=waves, size=size, cutoff=cutoff,
                                      rank=rank, noise=noise, seed=seed))

    def sensitivity(self, *, seed: int = 1) -> Report:
        """Gives each input's Sobol indices: its shares of the variance of each output's mean."""
        return self._report(self._run("sensitivity", seed=seed))

    def save(self, path: FilePath) -> None:
        """Writes the model's JSON file, which the command, Java and R also read. It holds no functions."""
        self._run("save", file=path)

    def __repr__(self) -> str:
        return str(self._java.description())

    def __getstate__(self) -> dict[str, Any]:
        functions = zip(self._java.functions(), self._functions)
        return {"text": str(self._run("text").text()), "summary": self.summary, "notes": self.notes,
                "levels": self._levels,
                "boundaries": [Boundary(name=str(name), value=function) for name, function in functions]}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Model.__init__(self, state["boundaries"], state["levels"], text=state["text"])
        self.summary, self.notes = state["summary"], state["notes"]


def _indexed_as(points: Any, table: Any) -> Any:
    if hasattr(points, "iloc"):
        table.index = points.index
    return table


def _runs(X: Any, y: Any, errors: Any, levels: Optional[Levels] = None) -> dict[str, Table]:
    require_one_order("X and its results or errors", X, y, errors)
    if isinstance(y, str) or (isinstance(y, list) and y and all(isinstance(name, str) for name in y)):
        names = [y] if isinstance(y, str) else y
        for name in names:
            if not hasattr(X, "keys") or name not in X.keys():
                raise SelvageError(f"y names the column {name!r}, which X lacks; give the results themselves")
        X, y = {name: X[name] for name in X.keys() if name not in names}, {name: X[name] for name in names}
    return {"inputs": Table(X, "X", levels), "results": Table(y, "y"), "errors": Table(errors, "errors")}


def _spec(spec: Optional[Spec]) -> dict[str, Any]:
    return {"file": spec} if spec is None or isinstance(spec, (str, os.PathLike)) else {"spec": as_json(spec)}


def fit(X: Any, y: Any = None, *, boundaries: Sequence[Boundary] = (), spec: Optional[Spec] = None,
        errors: Any = None, nugget: bool = False, auto: bool = True, route: Optional[str] = None,
        skip_failed: bool = False, seed: int = 1) -> Model:
    """Fits an emulator to runs, and chooses its kernel, scales and warps.

    Args:
        X: The inputs: an array, a data frame or a dict of columns. Text and pandas categories are
            categories, and integers are whole numbers. An array's columns are x0, x1 and so on.
        y: The results, with a column for each output; or the names of those columns in X. It may
            be left out if the spec names them.
        boundaries: Where the simulator is known.
        spec: The path of a spec, or of a model to fit again with these runs too; or a dict of a
            spec's keys, which takes its inputs and outputs from the runs if it has none.
        errors: The standard error of each result, in the shape of y.
        nugget: Whether the simulator is noisy. Replicates that differ show that by themselves.
        auto: Whether to choose what the spec leaves unsaid, as `selvage fit --auto` does.
        route: Forces "dense", "grid" or "neighbours".
        skip_failed: Whether to leave out runs with a missing value, instead of refusing them.
        seed: The seed of the restarts and folds.
    """
    if X is None or (y is None and spec is None):
        raise SelvageError("the runs need inputs and results; give X and y")
    levels: Levels = {}
    return Model(boundaries, levels, **_spec(spec), **_runs(X, y, errors, levels), nugget=nugget, auto=auto,
                 route=route, skip_failed=skip_failed, seed=seed)


def load(source: Spec, *, boundaries: Sequence[Boundary] = ()) -> Model:
    """Opens a saved model or a spec, by its path, or a spec given as a dict.

    A file holds no functions, so give any boundary that has one again. A spec has no runs yet, and
    serves to design the first ones, or to match.
    """
    return Model(boundaries, {}, **_spec(source))

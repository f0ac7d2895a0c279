"""The package against simulators whose answers are known."""

import os
import pickle
import signal
import subprocess
import sys
import threading

import numpy as np
import pandas as pd
import pytest

import selvage
from selvage import Boundary


def decay(x):
    return x["y0"] * np.exp(-x["rate"] * x["t"] * np.where(x["soil"] == "clay", 1, 1.3))


def start(x):
    return x["y0"]


RANDOM = np.random.default_rng(1)
X = pd.DataFrame(RANDOM.uniform([1, 0.1, 0.1], [2, 1, 3], (60, 3)), columns=["y0", "rate", "t"])
X["soil"] = pd.Categorical(RANDOM.choice(["clay", "sand"], 60), ["sand", "clay"])
NEW = pd.DataFrame({"y0": 1.5, "rate": 0.5, "t": [0.0, 1, 2], "soil": ["clay", "sand", "clay"]}, index=list("abc"))
START = Boundary(at={"t": 0}, value=start)
UNKNOWN_RATE = {"inputs": [{"name": "rate", "range": [0.1, 1]}, {"name": "t", "range": [0, 3]}]}


@pytest.fixture(scope="module")
def model():
    return selvage.fit(X, decay(X).rename("f"), boundaries=[START])


def test_predictions_follow_the_simulator_and_are_exact_on_the_boundary(model):
    mean, sd = model.predict(NEW[NEW.columns[::-1]], return_std=True)
    assert mean == pytest.approx(decay(NEW), rel=1e-2)
    assert (mean[0], sd[0]) == pytest.approx((1.5, 0))
    assert model.predict([1.5, 0.5, 1, "sand"]) == pytest.approx(mean[1])
    table = model.predict_frame(NEW, quantiles=[0.001, 0.999], gradient=True)
    assert table["f_mean_d_y0"].to_numpy() == pytest.approx(decay(NEW) / 1.5, rel=1e-2)
    assert table.loc["b", "f_q0.001"] < decay(NEW)["b"] < table.loc["b", "f_q0.999"]


def test_a_model_survives_pickling_and_a_file(model, tmp_path):
    assert pickle.loads(pickle.dumps(model)).predict(NEW) == pytest.approx(model.predict(NEW), rel=1e-12)
    model.save(tmp_path / "model.json")
    assert selvage.load(tmp_path / "model.json", boundaries=[START]).predict(NEW) == pytest.approx(model.predict(NEW))
    with pytest.raises(selvage.SelvageError, match="does not match"):
        selvage.load(tmp_path / "model.json", boundaries=[Boundary(name="B1", value=lambda x: 2 * x["y0"])])


def test_the_studies_give_data_frames_and_pages(model):
    validation = model.validate()
    assert validation.table["truth"].to_numpy() == pytest.approx(decay(X))
    assert "srcdoc=\"&lt;!" in validation._repr_html_()
    assert list(model.design(4, maximin=True)["soil"].cat.categories) == ["sand", "clay"]
    survivors = model.screen({"t": 0, "value": 1.5, "sd": 0.01}, samples=2000).table
    assert (survivors["y0"].min(), survivors["y0"].max()) == pytest.approx((1.47, 1.53), abs=3e-3)


def test_arrays_of_several_outputs_share_their_file_with_the_command(tmp_path):
    points = RANDOM.random((30, 2))
    sums = selvage.fit(points, points @ [[1, 1], [2, 0]], auto=False)
    assert sums.sensitivity().table["first"].to_numpy() == pytest.approx([0.2, 0.8, 1, 0], abs=0.05)
    mean, sd = sums.predict(np.array([0.5, 0.25]), return_std=True)
    assert mean == pytest.approx(np.array([[1, 0.5]]), abs=1e-3) and sd.shape == (1, 2)
    sums.save(tmp_path / "sums.json")
    command = [sys.executable, "-m", "selvage", "predict", "sums.json", "--at", "-"]
    printed = subprocess.check_output(command, input="x0,x1\n0.5,0.25\n", text=True, cwd=tmp_path)
    assert [float(cell) for cell in printed.split()[1].split(",")[2::2]] == pytest.approx(mean[0])


def test_a_function_gets_categories_as_they_were_given_and_may_sort_its_rows():
    runs = pd.DataFrame({"t": X["t"], "wet": X["soil"] == "clay", "size": pd.Categorical(RANDOM.choice([10, 20], 60))})

    def known(x):
        return (np.where(x["wet"], 1, 0) + (x["size"] == 10) * 2.0).sort_values()

    fitted = selvage.fit(runs, known(runs).sort_index() + runs["t"], boundaries=[Boundary({"t": 0}, known)], auto=False)
    points = {"t": 0, "wet": ["TRUE", "false", "TRUE"], "size": [20.0, 10, 10], "when": pd.Timestamp(2000, 1, 1)}
    assert fitted.predict(points) == pytest.approx([1, 2, 3])


@pytest.mark.parametrize("boundary, message", [
    (Boundary({"rate": 1}, np.exp), "no boundary at"),
    (Boundary({"t": 0}, 5), "another value"),
    (Boundary({"t": 0}, np.exp), "another value"),
])
def test_a_boundary_that_contradicts_a_file_is_refused(boundary, message, tmp_path):
    selvage.load(UNKNOWN_RATE, boundaries=[Boundary({"t": 0}, 1)]).save(tmp_path / "spec.json")
    assert selvage.load(tmp_path / "spec.json", boundaries=[Boundary({"t": 0}, 1.0)]).predict([0.5, 0]) == 1
    with pytest.raises(selvage.SelvageError, match=message):
        selvage.load(tmp_path / "spec.json", boundaries=[boundary])


def test_stated_errors_weigh_the_runs():
    x = np.linspace(0, 1, 21)
    errors = np.where(np.arange(21) == 10, 5, 1e-3)
    fitted = selvage.fit(x, x + (errors > 1), errors=errors, auto=False)
    assert fitted.predict([0.5]) == pytest.approx(0.5, abs=0.01)


def test_a_match_stops_on_an_exception_and_goes_on_from_its_folder(tmp_path):
    spec = selvage.load(UNKNOWN_RATE, boundaries=[Boundary(at={"t": 0}, value=1)])
    observed = {"t": 2, "value": 0.37, "sd": 0.01}
    with pytest.raises(KeyError, match="absent"):
        spec.match(lambda x: x["absent"], observed, tmp_path)
    rates = spec.match(lambda x: np.exp(-x["rate"] * x["t"]), observed, tmp_path, waves=1).table["rate"]
    assert (rates.min(), rates.max()) == pytest.approx(-np.log([0.4, 0.34]) / 2, abs=5e-3)


@pytest.mark.parametrize("call, message", [
    (lambda model: model.predict(NEW.assign(soil="snad")), "row 1: .*did you mean 'sand'"),
    (lambda model: model.predict(NEW.drop(columns="rate")), "no column 'rate'"),
    (lambda model: model.predict(np.ones((2, 3))), "3 columns; give 4"),
    (lambda model: model.predict(NEW.assign(rate=np.nan)), "rate is NaN"),
    (lambda model: selvage.fit(X[::-1], decay(X)), "different orders"),
    (lambda model: model.predict(pd.DataFrame(NEW.to_numpy())[[3, 2, 1, 0]]), "out of order"),
    (lambda model: model.predict(NEW.assign(rate=pd.Timestamp(2000, 1, 1))), "'rate' holds datetime"),
    (lambda model: model.design(2.5), "size is not a whole number"),
    (lambda model: selvage.fit(X, decay(X).mask(X.index == 2)), "row 3: .*skip_failed"),
    (lambda model: selvage.fit(X, decay(X), boundaries=[Boundary({"tt": 0}, 1)]), "did you mean 't'"),
    (lambda model: selvage.fit(X, decay(X), boundaries=[Boundary({"t": 0}, lambda x: 1)]), "a value for each"),
    (lambda model: selvage.fit(X, decay(X), boundaries=[Boundary({"t": 0}, lambda x: x.y0 / 0)]), "Infinity"),
])
def test_faults_name_the_place_and_the_mend(model, call, message):
    with pytest.raises(selvage.SelvageError, match=message) as fault:
        call(model)
    assert "dev.selvage" not in str(fault.value)


def test_points_outside_the_ranges_get_a_warning(model):
    with pytest.warns(selvage.RangeWarning, match="rate is 5"):
        model.predict(NEW.assign(rate=5.0))


def test_ctrl_c_stops_long_work(model):
    spec = selvage.load(UNKNOWN_RATE)
    # A shell starts its background jobs with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        spec.screen({"t": 1, "value": 99, "sd": 0.01}, samples=2e9)
    for thread in java_threads():
        if str(thread.getName()).startswith(("selvage", "pool")):
            thread.join(30_000)
            assert not thread.isAlive()
    assert model.predict(NEW)[0] == pytest.approx(1.5)


def java_threads():
    import jpype

    return jpype.JClass("java.lang.Thread").getAllStackTraces().keySet()


def test_without_a_jdk_one_line_says_how_to_get_one(tmp_path):
    done = subprocess.run([sys.executable, "-m", "selvage", "--version"], capture_output=True, text=True,
                          env={**os.environ, "JAVA_HOME": str(tmp_path)})
    assert done.returncode == 1 and done.stderr.count("\n") == 1 and "install one" in done.stderr

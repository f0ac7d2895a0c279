"""The estimator against scikit-learn's own contract."""

import numpy as np
import pandas as pd
from sklearn.model_selection import cross_val_score
from sklearn.utils.estimator_checks import parametrize_with_checks

import selvage


# The contract does not depend on what the fit chooses, and choosing takes ten times as long.
@parametrize_with_checks([selvage.Regressor(auto=False, nugget=True)])
def test_it_passes_the_estimator_checks(estimator, check):
    check(estimator)


def test_it_cross_validates_with_a_boundary_and_a_category():
    random = np.random.default_rng(1)
    X = pd.DataFrame({"t": random.random(40), "soil": random.choice(["clay", "sand"], 40)})
    y = np.sin(X["t"] * np.where(X["soil"] == "clay", 2, 3))
    regressor = selvage.Regressor(boundaries=[selvage.Boundary(at={"t": 0}, value=0)])
    assert cross_val_score(regressor, X, y, cv=2).min() > 0.99

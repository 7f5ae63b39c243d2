"""Fits regressions with scikit-learn, for `bench/run learning`.

Prints its version, and then answers each request with a line:

pose ROWS COLUMNS ENTRIES LOSS L1 L2 INTERCEPT, followed by (row, column, value) triples and the
    targets as raw doubles: the solvers that can pose this exactly, the likely fastest first.
fit SOLVER TOLERANCE: the microseconds, the intercept and the weights.
burst SOLVER TOLERANCE SECONDS: the microseconds of a fit during a burst of that length.

Each solver gets the data in its own layout before the clock starts.
"""

import sys
import time
import warnings
from collections.abc import Callable
from functools import partial

import numpy as np
import sklearn
from scipy.sparse import coo_array
from sklearn import linear_model, svm

from turns import read, repeat

Answer = tuple[float, np.ndarray]
Solver = Callable[[float], Answer]


class Problem:
    def __init__(self, words: list[str]) -> None:
        rows, columns, entries = map(int, words[:3])
        self.loss, self.l1, self.l2 = words[3], float(words[4]), float(words[5])
        self.intercept = words[6] == "true"
        i, j, values = read(entries, 3).T
        self.y = read(rows).copy()
        self.coo = coo_array((values, (i.astype(np.int32), j.astype(np.int32))), (rows, columns))
        self.by_rows = {"dense": self.coo.toarray(order="C")}
        self.by_columns = {"dense": self.coo.toarray(order="F")}
        if entries < rows * columns / 2:
            self.by_rows = {"sparse": self.coo.tocsr()} | self.by_rows
        self.penalty = self.l1 + self.l2
        self.l1_ratio = self.l1 / self.penalty if self.penalty else 0.0
        self.c = 1 / (rows * self.penalty) if self.penalty else np.inf

    def estimator(self, make: Callable[[float], object], x: object) -> Solver:
        def solve(tolerance: float) -> Answer:
            model = make(tolerance).fit(x, self.y)
            return np.ravel(model.intercept_)[0], np.ravel(model.coef_)

        return solve


def logistic(p: Problem) -> dict[str, Solver]:
    names = ["newton-cholesky", "lbfgs", "newton-cg"] if p.l1 == 0 else []
    if not p.intercept and (p.l1 == 0 or p.l2 == 0):  # liblinear would penalise an intercept
        names += ["liblinear", "liblinear-dual"] if p.l1 == 0 else ["liblinear"]
    names += ["sag", "saga"] if p.l1 == 0 else ["saga"]

    def make(name: str, tolerance: float) -> object:
        return linear_model.LogisticRegression(
            C=p.c,
            l1_ratio=p.l1_ratio,
            fit_intercept=p.intercept,
            solver=name.removesuffix("-dual"),
            dual=name.endswith("-dual"),
            tol=tolerance,
            max_iter=20_000,
            random_state=0,
        )

    return {
        f"{name},{layout}": p.estimator(partial(make, name), x)
        for name in names
        for layout, x in p.by_rows.items()
    }


def squared(p: Problem) -> dict[str, Solver]:
    """Calls the functions behind ElasticNet and LassoLars, which skip the estimators' checks."""

    def centred(solve: Callable[..., np.ndarray], tolerance: float) -> Answer:
        x, y = p.by_columns["dense"], p.y
        if not p.intercept:
            return 0.0, solve(x, y, tolerance)
        means, mean = x.mean(axis=0), y.mean()
        weights = solve(x - means, y - mean, tolerance)
        return mean - means @ weights, weights

    def descent(gram: bool, x: np.ndarray, y: np.ndarray, tolerance: float) -> np.ndarray:
        return linear_model.enet_path(
            x,
            y,
            l1_ratio=p.l1_ratio,
            alphas=[p.penalty],
            precompute=x.T @ x if gram else False,
            Xy=x.T @ y if gram else None,
            copy_X=False,
            check_input=False,
            tol=tolerance,
            max_iter=100_000,
        )[1][:, 0]

    def lars(x: np.ndarray, y: np.ndarray, _: float) -> np.ndarray:
        return linear_model.lars_path(
            x, y, Gram="auto", alpha_min=p.l1, method="lasso", return_path=False
        )[2]

    ways = {"enet_path": partial(descent, False)}
    if p.coo.shape[0] > p.coo.shape[1]:
        ways = {"enet_path,gram": partial(descent, True)} | ways
    if p.l2 == 0:
        ways["lars_path"] = lars
    return {name: partial(centred, way) for name, way in ways.items()}


def poisson(p: Problem) -> dict[str, Solver]:
    def make(name: str, tolerance: float) -> object:
        return linear_model.PoissonRegressor(
            alpha=p.l2, fit_intercept=p.intercept, solver=name, tol=tolerance, max_iter=20_000
        )

    return {
        f"{name},{layout}": p.estimator(partial(make, name), x)
        for name in ("newton-cholesky", "lbfgs")
        for layout, x in (p.by_rows | {"columns": p.by_columns["dense"]}).items()
        if p.l1 == 0
    }


def hinge(p: Problem) -> dict[str, Solver]:
    def make(tolerance: float) -> object:
        return svm.SVC(kernel="linear", C=p.c, tol=tolerance)

    return {"SVC": p.estimator(make, p.by_rows["dense"])} if p.intercept and p.l1 == 0 else {}


def absolute(p: Problem) -> dict[str, Solver]:
    def make(name: str, tolerance: float) -> object:
        return linear_model.QuantileRegressor(  # its loss is half the absolute error
            alpha=p.l1 / 2,
            fit_intercept=p.intercept,
            solver=name,
            solver_options={"presolve": False, "ipm_optimality_tolerance": tolerance},
        )

    return {
        f"QuantileRegressor,{name}": p.estimator(partial(make, name), p.coo.tocsc())
        for name in ("highs-ds", "highs-ipm")
        if p.l2 == 0
    }


def main() -> None:
    warnings.simplefilter("ignore")
    sklearn.set_config(assume_finite=True, skip_parameter_validation=True)
    print(f"scikit-learn {sklearn.__version__}", flush=True)
    by_loss = {way.__name__: way for way in (logistic, squared, poisson, hinge, absolute)}
    solvers: dict[str, Solver] = {}
    while line := sys.stdin.buffer.readline():
        request, *words = line.decode().split()
        if request == "pose":
            problem = Problem(words)
            solvers = by_loss[problem.loss](problem) if problem.loss in by_loss else {}
            print(*solvers, flush=True)
            continue
        work = partial(solvers[words[0]], float(words[1]))
        if request == "fit":
            start = time.perf_counter()
            intercept, weights = work()
            micros = (time.perf_counter() - start) * 1e6
            print(micros, *np.nan_to_num([intercept, *weights]).tolist(), flush=True)
        else:
            repeat(work, float(words[2]) / 2)  # refills the caches
            print(repeat(work, float(words[2])), flush=True)


main()

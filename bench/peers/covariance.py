"""Solves the graphical lasso with scikit-learn and sparse PCA with SCS, for `bench/run covariance`.

Prints both versions. Then it answers each line "MODEL ORDER PENALTY TARGET SECONDS", which the raw
doubles of S follow, with two lines: the settings that soonest reached an objective of TARGET, and
their seconds followed by X. If none did within the limit, the second line is just the limit.
"""

import signal
import sys
import time
import warnings

import numpy as np
import scipy.sparse as sparse
import scs
import sklearn
from sklearn.covariance import _graph_lasso, graphical_lasso

from turns import read

Result = tuple[float, np.ndarray] | None


class Stop(Exception):
    """Ends a run of scikit-learn from within."""


def stop(*_: object) -> None:
    raise Stop


def lasso(s: np.ndarray, penalty: float, target: float, limit: float, settings: dict) -> Result:
    """Stops after the first sweep that reaches the target, as the loosest tolerance would."""
    own, reached = _graph_lasso._objective, []

    def watch(covariance: np.ndarray, x: np.ndarray, alpha: float) -> float:
        value = own(covariance, x, alpha)
        seconds = time.perf_counter() - start
        # Its objective has a constant, and is finite for some matrices that are not definite.
        if value - 2 * len(s) * np.log(2 * np.pi) <= target and np.linalg.eigvalsh(x)[0] > 0:
            reached.append((seconds, x))
            stop()
        return value

    _graph_lasso._objective = watch
    signal.setitimer(signal.ITIMER_REAL, limit)
    start = time.perf_counter()
    try:
        graphical_lasso(s, penalty, tol=1e-300, **settings)
    except (Stop, FloatingPointError):
        pass
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        _graph_lasso._objective = own
    return reached[0] if reached else None


def program(s: np.ndarray, rho: float, form: str) -> tuple[dict, dict]:
    """Poses the relaxation or its dual. Off the diagonal, a packed entry is √2 times the matrix's."""
    rows, columns = np.triu_indices(len(s))
    diagonal = rows == columns
    weights = np.where(diagonal, 1, np.sqrt(2))
    packed = weights * (s - rho * np.eye(len(s)))[rows, columns]
    every = sparse.identity(len(rows), format="csr")
    off, bounds = every[~diagonal], np.full((~diagonal).sum(), np.sqrt(2) * rho)
    trace = sparse.csr_matrix(diagonal * 1.0)
    one = sparse.identity(len(bounds))
    if form == "primal":  # over X and T ≥ |X|
        a = sparse.bmat([[trace, None], [off, -one], [-off, -one], [-every, None]])
        b, c = np.eye(1, a.shape[0])[0], np.append(-packed, bounds)
        cone = {"z": 1, "l": 2 * len(bounds)}
    else:  # min t, with tI − S + U semidefinite and U in a box
        a = sparse.bmat([[sparse.csr_matrix((1, 1)), None], [None, -one], [-trace.T, -off.T]])
        b, c = np.concatenate([[1], 0 * bounds, -packed]), np.eye(1, a.shape[1])[0]
        cone = {"bl": -bounds, "bu": bounds}
    return {"A": a.tocsc(), "b": b, "c": c}, cone | {"s": [len(s)]}


def component(s: np.ndarray, rho: float, target: float, limit: float, settings: dict) -> Result:
    """Takes SCS's own solve time. Its X, or else X cut to rank one, may reach the target."""
    data, cone = program(s, rho, settings["form"])
    rows, columns = np.triu_indices(len(s))
    for eps in (1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8):
        found = scs.solve(data, cone, eps_abs=eps, eps_rel=eps, time_limit_secs=limit, verbose=False)
        seconds = found["info"]["solve_time"] / 1e3
        if seconds >= limit:
            break
        x = np.zeros_like(s)
        x[rows, columns] = found["s" if settings["form"] == "primal" else "y"][-len(rows) :]
        x = np.diag(np.diag(x)) + (np.triu(x, 1) + np.triu(x, 1).T) / np.sqrt(2)
        top = np.linalg.eigh(x)[1][:, -1]
        for answer in (x / x.trace(), np.outer(top, top)):
            if rho * abs(answer).sum() - (s * answer).sum() <= target:
                settings["eps"] = eps
                return seconds, answer
    return None


def choices(model: str) -> list[dict]:
    """The likely fastest come first, as the best time so far is the limit of the rest."""
    if model == "sparse-pca":
        return [{"form": "dual"}, {"form": "primal"}]
    inner = ((1000, 1e-6), (100, 1e-4), (100, 1e-6), (1000, 1e-8), (1000, 1e-10))
    return [{"max_iter": most, "enet_tol": tol} for most, tol in inner] + [{"mode": "lars"}]


def main() -> None:
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGALRM, stop)
    print(f"scikit-learn {sklearn.__version__} and SCS {scs.__version__}", flush=True)
    for request in sys.stdin.buffer:
        model, *numbers = request.decode().split()
        order, penalty, target, limit = map(float, numbers)
        s = read(int(order), int(order)).copy()
        solve = component if model == "sparse-pca" else lasso
        best, answer = "none", []
        for settings in choices(model):
            if result := solve(s, penalty, target, limit, settings):
                best = " ".join(f"{name}={value}" for name, value in settings.items())
                limit, answer = result[0], result[1].ravel()
        print(best)
        print(limit, *answer, flush=True)


main()

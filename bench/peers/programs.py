"""Solves linear, quadratic and conic programs with HiGHS, OSQP or SCS, for `bench/run lp` and its like.

Takes "SOLVER FILE" as its arguments. SideProcess.java describes the requests, PlainProgram.java the
file, and Claim.java the replies. Each solver gets the program in its own form before the clock starts.
"""

import statistics
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from typing import NamedTuple

import highspy
import numpy as np
import osqp
import scs
from scipy import sparse

ZERO, FREE, NONNEGATIVE, SECOND_ORDER, ROTATED, SEMIDEFINITE = range(6)
EXPONENTIAL, DUAL_EXPONENTIAL, POWER, DUAL_POWER = range(6, 10)
NOTHING = np.zeros(0)
UNLIMITED = 2**31 - 1
RAY_SHARE = 1e-2  # of the tolerance, as in the judge's test


class Program:
    """The arrays of a PlainProgram."""

    def __init__(self, path: str) -> None:
        rest, parts = np.fromfile(path, ">f8").astype(float), []
        while rest.size:
            end = 1 + int(rest[0])
            parts.append(rest[1:end])
            rest = rest[end:]
        self.c, (self.constant,), self.lower, self.upper = parts[0], *parts[4:7]
        self.row_lower, self.row_upper, self.offset, cones = parts[10:]
        self.n, self.m = self.c.size, self.row_lower.size + self.offset.size
        self.q = sparse.triu(matrix(*parts[1:4], (self.n, self.n)), format="csc")
        self.a = matrix(*parts[7:10], (self.m, self.n))
        self.cones = [(int(kind), int(size), alpha) for kind, size, alpha in cones.reshape(-1, 3)]

    def primal_ray(self, x: np.ndarray) -> np.ndarray:
        return np.append(x, np.zeros(self.m))

    def dual_ray(self, y: np.ndarray) -> np.ndarray:
        return np.append(np.zeros(self.n), y)


class Claim(NamedTuple):
    verdict: str
    seconds: float
    iterations: int
    point: np.ndarray = NOTHING
    ray: np.ndarray = NOTHING


Solve = Callable[[str, float, float], Claim]


def matrix(rows: np.ndarray, columns: np.ndarray, values: np.ndarray, shape: tuple) -> sparse.csc_matrix:
    return sparse.csc_matrix((values, (rows.astype(int), columns.astype(int))), shape)


def pose_highs(p: Program) -> Solve:
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_, lp.offset_ = p.n, p.m, p.constant
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = p.c, p.lower, p.upper
    lp.row_lower_, lp.row_upper_ = p.row_lower, p.row_upper
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = p.a.indptr, p.a.indices, p.a.data
    settings = {
        "simplex": {},
        "no-presolve": {"presolve": "off"},
        "primal": {"simplex_strategy": 4},
        "ipm": {"solver": "ipm"},
    }
    statuses = highspy.HighsModelStatus

    def solve(setting: str, tolerance: float, limit: float) -> Claim:
        highs = highspy.Highs()
        highs.silent()
        feasibility = max(tolerance / 10, 1e-10)  # its default at first, and then down to its least
        options = {
            "threads": 1,
            "time_limit": limit,
            "primal_feasibility_tolerance": feasibility,
            "dual_feasibility_tolerance": feasibility,
            "small_matrix_value": 1e-12,
        }
        for name, value in (options | settings[setting]).items():
            if highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
                sys.exit(f"HiGHS refuses {name} = {value}")
        start = time.perf_counter()
        highs.passModel(lp)
        highs.run()
        status, ray = highs.getModelStatus(), NOTHING
        if status == statuses.kInfeasible:
            verdict, ray = "INFEASIBLE", p.dual_ray(highs.getDualRay()[2])
        elif status == statuses.kUnbounded:
            verdict, ray = "UNBOUNDED", p.primal_ray(highs.getPrimalRay()[2])
        else:
            verdict = {statuses.kOptimal: "SOLVED", statuses.kTimeLimit: "LIMIT"}.get(status, "FAILED")
        seconds = time.perf_counter() - start
        info, solution = highs.getInfo(), highs.getSolution()
        point = NOTHING if ray.size else np.append(solution.col_value, solution.row_dual)
        return Claim(verdict, seconds, info.simplex_iteration_count + info.ipm_iteration_count, point, ray)

    return solve


def pose_osqp(p: Program) -> Solve:
    bounded = np.isfinite(p.lower) | np.isfinite(p.upper)
    a = sparse.vstack([p.a, sparse.identity(p.n, format="csr")[bounded]], format="csc")
    lower, upper = np.append(p.row_lower, p.lower[bounded]), np.append(p.row_upper, p.upper[bounded])
    settings = {"polish": {}, "unscaled": {"scaling": 0}}
    statuses = osqp.SolverStatus

    def solve(setting: str, tolerance: float, limit: float) -> Claim:
        solver = osqp.OSQP()
        solver.setup(
            p.q, p.c, a, lower, upper,
            verbose=False, max_iter=UNLIMITED, time_limit=limit, polishing=True, polish_refine_iter=10,
            eps_abs=tolerance, eps_rel=tolerance,
            eps_prim_inf=RAY_SHARE * tolerance, eps_dual_inf=RAY_SHARE * tolerance,
            **settings[setting],
        )  # fmt: skip
        result = solver.solve(raise_error=False)
        status, work = result.info.status_val, (result.info.run_time, result.info.iter)
        if status == statuses.OSQP_PRIMAL_INFEASIBLE:
            return Claim("INFEASIBLE", *work, ray=p.dual_ray(-result.prim_inf_cert[: p.m]))
        if status == statuses.OSQP_DUAL_INFEASIBLE:
            return Claim("UNBOUNDED", *work, ray=p.primal_ray(result.dual_inf_cert))
        verdict = "SOLVED" if status == statuses.OSQP_SOLVED else unfinished(work[0], limit)
        return Claim(verdict, *work, point=np.append(result.x, -result.y[: p.m]))

    return solve


def scs_rows(p: Program) -> tuple[sparse.csr_matrix, np.ndarray, dict]:
    """Returns T, t and cones in SCS's order, such that T(Ax, Gx, x) + t must lie in the cones."""
    pick = sparse.identity(p.m + p.n, format="csr")
    unbounded = np.full(p.offset.size, np.inf)
    lower = np.concatenate([p.row_lower, -unbounded, p.lower])
    upper = np.concatenate([p.row_upper, unbounded, p.upper])
    equal = lower == upper
    above, below = np.isfinite(lower) & ~equal, np.isfinite(upper) & ~equal
    groups = {key: [] for key in ("z", "l", "q", "s", "ep", "ed", "p")}
    groups["z"].append((pick[equal], -lower[equal]))
    groups["l"] += [(pick[above], -lower[above]), (-pick[below], upper[below])]
    cones = {"q": [], "s": [], "p": []}
    keys = {ZERO: "z", NONNEGATIVE: "l", SECOND_ORDER: "q", ROTATED: "q", SEMIDEFINITE: "s"}
    keys |= {EXPONENTIAL: "ep", DUAL_EXPONENTIAL: "ed", POWER: "p", DUAL_POWER: "p"}
    at = 0
    for kind, size, alpha in p.cones:
        rows, offset = pick[p.row_lower.size + at :][:size], p.offset[at : at + size]
        at += size
        if kind == ROTATED:
            turn = sparse.block_diag([np.array([[1, 1], [1, -1]]) / np.sqrt(2), sparse.identity(size - 2)])
            rows, offset = turn @ rows, turn @ offset
        if kind != FREE:
            groups[keys[kind]].append((rows, offset))
            order = int(np.sqrt(2 * size))
            label = {SEMIDEFINITE: order, POWER: alpha, DUAL_POWER: -alpha}.get(kind, size)
            cones.get(keys[kind], []).append(label)
    for key, size in (("z", 1), ("l", 1), ("ep", 3), ("ed", 3)):
        cones[key] = sum(offset.size for _, offset in groups[key]) // size
    rows, offsets = zip(*(block for group in groups.values() for block in group))
    return sparse.vstack(rows, format="csr"), np.concatenate(offsets), cones


def pose_scs(p: Program) -> Solve:
    rows, offset, cones = scs_rows(p)
    a = sparse.csc_matrix(-rows @ sparse.vstack([p.a, sparse.identity(p.n)]))
    a.sort_indices()
    data = {"A": a, "b": offset, "c": p.c} | ({"P": p.q} if p.q.nnz else {})
    settings = {"default": {}, "unscaled": {"normalize": False}}

    def solve(setting: str, tolerance: float, limit: float) -> Claim:
        result = scs.SCS(
            data, cones,
            verbose=False, max_iters=UNLIMITED, time_limit_secs=limit,
            eps_abs=tolerance, eps_rel=tolerance, eps_infeas=RAY_SHARE * tolerance,
            **settings[setting],
        ).solve()  # fmt: skip
        info, y = result["info"], (rows.T @ result["y"])[: p.m]
        work = (info["setup_time"] + info["solve_time"]) / 1000, info["iter"]
        if info["status_val"] == scs.INFEASIBLE:
            return Claim("INFEASIBLE", *work, ray=p.dual_ray(y))
        if info["status_val"] == scs.UNBOUNDED:
            return Claim("UNBOUNDED", *work, ray=p.primal_ray(result["x"]))
        verdict = "SOLVED" if info["status_val"] == scs.SOLVED else unfinished(work[0], limit)
        return Claim(verdict, *work, point=np.append(result["x"], y))

    return solve


def unfinished(seconds: float, limit: float) -> str:
    return "LIMIT" if seconds >= 0.99 * limit else "FAILED"


def burst(solve: Solve, setting: str, tolerance: float, limit: float, seconds: float) -> list:
    start, times = time.perf_counter(), []
    while not times or time.perf_counter() - start < seconds:
        claim = solve(setting, tolerance, limit)
        times.append(claim.seconds)
    numbers = [repr(x) if np.isfinite(x) else "NaN" for x in np.append(claim.point, claim.ray).tolist()]
    return [claim.verdict, statistics.median(times), claim.iterations, claim.point.size, *numbers]


def reply(*words: object) -> None:
    print("\nreply " + " ".join(map(str, words)), flush=True)


def main() -> None:
    title, package, pose = {
        "highs": ("HiGHS", "highspy", pose_highs),
        "osqp": ("OSQP", "osqp", pose_osqp),
        "scs": ("SCS", "scs", pose_scs),
    }[sys.argv[1]]
    reply(title, version(package))
    for request in sys.stdin:
        setting, *numbers = request.split()
        if setting == "pose":
            solve = pose(Program(sys.argv[2]))
            reply("posed")
        else:
            reply(*burst(solve, setting, *map(float, numbers)))


main()

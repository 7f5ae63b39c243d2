"""Solves a matrix game as a linear program with HiGHS, for `bench/run game`.

Takes "ROWS COLUMNS" as its arguments, reads the payoffs as raw doubles and prints its version. Then
it answers each line "SOLVER PLAYER TOLERANCE SECONDS" with the seconds taken and, unless the limit
was reached, the row player's strategy followed by the column player's. The program's variables are
the strategy of PLAYER, "rows" or "columns"; the other is read from the duals.
"""

import sys
import time

import highspy
import numpy as np

from turns import read

OPTIONS = {
    "dual-simplex": {"solver": "simplex", "simplex_strategy": 1},
    "primal-simplex": {"solver": "simplex", "simplex_strategy": 4},
    "ipx": {"solver": "ipx"},
    "pdlp": {"solver": "pdlp"},
}


def program(costs: np.ndarray) -> highspy.Highs:
    """Returns min v over (z, v), with costs·z ≤ v, Σz = 1 and z ≥ 0."""
    m, n = costs.shape
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = n + 1, m + 1
    lp.col_cost_ = np.append(np.zeros(n), 1)
    lp.col_lower_ = np.append(np.zeros(n), -np.inf)
    lp.col_upper_ = np.full(n + 1, np.inf)
    lp.row_lower_ = np.append(np.full(m, -np.inf), 1)
    lp.row_upper_ = np.append(np.zeros(m), 1)
    lp.a_matrix_.start_ = np.append(np.arange(n + 1) * (m + 1), n * (m + 1) + m)
    lp.a_matrix_.index_ = np.tile(np.arange(m + 1), n + 1)[:-1]
    lp.a_matrix_.value_ = np.append(np.vstack([costs, np.ones(n)]).T, np.full(m, -1))
    highs = highspy.Highs()
    highs.silent()
    highs.passModel(lp)
    return highs


def solve(payoff: np.ndarray, solver: str, player: str, tolerance: float, limit: float) -> list:
    highs = program(payoff if player == "columns" else -payoff.T)
    options = {
        "threads": 1,
        "presolve": "off",
        "run_crossover": "off",
        "time_limit": limit,
        "kkt_tolerance": tolerance,
    }
    for name, value in (options | OPTIONS[solver]).items():
        if highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            sys.exit(f"HiGHS refuses {name} = {value}")
    start = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - start
    solution = highs.getSolution()
    if highs.getModelStatus() == highspy.HighsModelStatus.kTimeLimit or not solution.dual_valid:
        return [seconds]
    own, other = solution.col_value[:-1], [-dual for dual in solution.row_dual[:-1]]
    return [seconds, *other, *own] if player == "columns" else [seconds, *own, *other]


def main() -> None:
    payoff = read(int(sys.argv[1]), int(sys.argv[2]))
    print(f"HiGHS {highspy.Highs().version()}", flush=True)
    for request in sys.stdin.buffer:
        solver, player, tolerance, limit = request.decode().split()
        print(*solve(payoff, solver, player, float(tolerance), float(limit)), flush=True)


main()

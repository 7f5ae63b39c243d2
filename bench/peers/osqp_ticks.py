"""Runs OSQP on a sequence of quadratic programs, for `bench/run latency`.

It is the far end of PacedProcess, as PacedRun is on the JVM, and reads and writes Java's DataInput
formats. A tick's time is OSQP's own for the update, the solve and any polishing. So it leaves out
Python, and the setting of a shifted warm start.
"""

import itertools
import os
import struct
import sys
import time

import numpy as np
import osqp
from scipy import sparse

PUMPS, LEVELS = 2, 4
SITUATION = LEVELS + PUMPS + 1


def read(layout: str) -> tuple:
    return struct.unpack(">" + layout, sys.stdin.buffer.read(struct.calcsize(">" + layout)))


def read_rows(count: int, length: int) -> np.ndarray:
    data = sys.stdin.buffer.read(8 * count * length)
    return np.frombuffer(data, ">f8").astype(float).reshape(count, length)


def moved_up(length: int, shift: int) -> np.ndarray:
    """Returns the indices that move a vector up, and repeat its last entries."""
    return np.concatenate([np.arange(shift, length), np.arange(length - shift, length)])


class Workload:
    def __init__(self) -> None:
        size, ticks, lower, upper, simplex, shift = read("iidd?i")
        self.hessian = sparse.triu(sparse.csc_matrix(read_rows(size, size)), format="csc")
        self.terms = read_rows(ticks, size)
        self.rows = sparse.csc_matrix(np.vstack([np.eye(size), np.ones((int(simplex), size))]))
        self.lower = np.array([lower] * size + [1.0] * simplex)
        self.upper = np.array([upper] * size + [1.0] * simplex)
        self.inputs = np.arange(size)
        self.primal_shift = self.dual_shift = moved_up(size, shift)

    def data(self, tick: int) -> dict[str, np.ndarray]:
        return {"q": self.terms[tick]}


class Plans:
    """A form of control with limits on the levels. Only finite bounds of variables become rows."""

    def __init__(self) -> None:
        self.equations, n, m, ticks = read("?iii")
        self.hessian = sparse.triu(sparse.csc_matrix(read_rows(n, n)), format="csc")
        rows = read_rows(m, n)
        lower, upper = read_rows(2, n)
        self.term_map = read_rows(n + m, SITUATION)
        self.situations = read_rows(ticks, SITUATION)
        bounded = np.isfinite(lower) | np.isfinite(upper)
        self.rows = sparse.csc_matrix(np.vstack([rows, np.eye(n)[bounded]]))
        self.bounds = lower[bounded], upper[bounded]
        first = self.data(0)
        self.lower, self.upper = first["l"], first["u"]
        stages, k = m // LEVELS, int(bounded.sum())
        self.inputs = np.flatnonzero(np.arange(n) % (n // stages) < PUMPS)
        self.primal_shift = moved_up(n, n // stages)
        self.dual_shift = np.concatenate([moved_up(m, LEVELS), m + moved_up(k, k // stages)])

    def data(self, tick: int) -> dict[str, np.ndarray]:
        cost, sides = np.split(self.term_map @ self.situations[tick], [self.hessian.shape[0]])
        lower = sides if self.equations else np.full_like(sides, -np.inf)
        return {
            "q": cost,
            "l": np.concatenate([lower, self.bounds[0]]),
            "u": np.concatenate([sides, self.bounds[1]]),
        }


class Run:
    def __init__(self, workload: Workload | Plans, tolerance: float, choices: dict) -> None:
        self.workload = workload
        self.ticks = itertools.count()
        self.shift = choices.get("shift") == "yes"
        adaptive = choices["rho"] == "adaptive"
        self.solver = osqp.OSQP()
        self.solver.setup(
            workload.hessian,
            workload.data(0)["q"],
            workload.rows,
            workload.lower,
            workload.upper,
            verbose=False,
            warm_starting=True,
            max_iter=100_000,
            eps_abs=tolerance,
            eps_rel=0,
            check_dualgap=False,
            adaptive_rho=adaptive,
            rho=0.1 if adaptive else float(choices["rho"]),
            alpha=float(choices["alpha"]),
            check_termination=int(choices["check_termination"]),
            scaling=int(choices["scaling"]),
            polishing=choices["polishing"] == "yes",
        )

    def tick(self) -> tuple[float, int, np.ndarray]:
        """Returns the nanoseconds, the iterations and the answer."""
        workload = self.workload
        self.solver.update(**workload.data(next(self.ticks)))
        result = self.solver.solve(raise_error=False)
        info, answer = result.info, result.x[workload.inputs]
        if self.shift:
            self.solver.warm_start(result.x[workload.primal_shift], result.y[workload.dual_shift])
        return 1e9 * (info.update_time + info.solve_time + info.polish_time), info.iter, answer

    def turn(self, ticks: int, budget: int, period: int) -> bytes:
        costs, answers, spent = [], [], 0.0
        due = time.perf_counter_ns()
        while len(costs) < ticks and (len(costs) < 2 or spent < budget):
            due += period
            while time.perf_counter_ns() < due:
                pass
            nanos, iterations, answer = self.tick()
            costs.append((nanos, iterations))
            answers.append(answer)
            spent += nanos
        rows = (np.array(part, ">f8").tobytes() for part in (costs, answers))
        return struct.pack(">i", len(costs)) + b"".join(rows)


def main() -> None:
    # OSQP prints when there is nothing to polish, verbose or not.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    workload = Plans() if read("?")[0] else Workload()
    while request := sys.stdin.buffer.read(1):
        if request == b"S":
            tolerance, length = read("dH")
            words = sys.stdin.buffer.read(length).decode().split()
            run = Run(workload, tolerance, dict(word.split("=") for word in words))
        else:
            replies.write(run.turn(*read("iqq")))
            replies.flush()


if sys.argv[1:] == ["--version"]:
    print(f"version={osqp.__version__}")
else:
    main()

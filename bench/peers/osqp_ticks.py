"""Runs OSQP on a sequence of quadratic programs, for `bench/run latency`.

It is the far end of PacedProcess, as PacedRun is on the JVM, and reads and writes Java's DataInput
formats. A tick's time is OSQP's own for the update, the solve and any polishing. So it leaves out
Python, and the setting of a shifted warm start.
"""

import os
import struct
import sys
import time

import numpy as np
import osqp
from scipy import sparse


def read(layout: str) -> tuple:
    return struct.unpack(">" + layout, sys.stdin.buffer.read(struct.calcsize(">" + layout)))


def read_rows(count: int, length: int) -> np.ndarray:
    data = sys.stdin.buffer.read(8 * count * length)
    return np.frombuffer(data, ">f8").astype(float).reshape(count, length)


class Workload:
    def __init__(self) -> None:
        size, ticks, lower, upper, simplex, self.shift = read("iidd?i")
        self.hessian = sparse.triu(sparse.csc_matrix(read_rows(size, size)), format="csc")
        self.terms = read_rows(ticks, size)
        self.rows = sparse.csc_matrix(np.vstack([np.eye(size), np.ones((int(simplex), size))]))
        self.lower = np.array([lower] * size + [1.0] * simplex)
        self.upper = np.array([upper] * size + [1.0] * simplex)


class Run:
    def __init__(self, workload: Workload, tolerance: float, choices: dict[str, str]) -> None:
        self.terms = iter(workload.terms)
        self.shift = workload.shift if choices.get("shift") == "yes" else 0
        adaptive = choices["rho"] == "adaptive"
        self.solver = osqp.OSQP()
        self.solver.setup(
            workload.hessian,
            workload.terms[0],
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

    def moved_up(self, vector: np.ndarray) -> np.ndarray:
        return np.concatenate([vector[self.shift :], vector[-self.shift :]])

    def tick(self) -> tuple[float, int, np.ndarray]:
        """Returns the nanoseconds, the iterations and the answer."""
        self.solver.update(q=next(self.terms))
        result = self.solver.solve(raise_error=False)
        info, answer = result.info, result.x.copy()
        if self.shift:
            self.solver.warm_start(self.moved_up(answer), self.moved_up(result.y))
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
    workload = Workload()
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

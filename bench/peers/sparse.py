"""Times a sparse logistic gradient in SciPy with NumPy, for `bench/run sparse`.

Takes "ROWS,COLUMNS,ENTRIES" as its argument. Reads (row, column, value) triples, the labels, the
weights and the expected gradient as raw doubles on standard input. It checks each way of computing
the gradient, keeps the fastest and prints its versions. Then it answers each line "best SECONDS"
with the microseconds a gradient takes during a burst of that length.
"""

import sys
from functools import partial
from itertools import product

import numpy as np
import scipy
from scipy.sparse import coo_array
from scipy.special import expit

from turns import read, repeat


def main() -> None:
    rows, columns, entries = map(int, sys.argv[1].split(","))
    i, j, values = read(entries, 3).T
    labels, weights, expected = read(rows), read(columns), read(columns)
    a = coo_array((values, (i.astype(np.int32), j.astype(np.int32))), shape=(rows, columns))
    layouts = a.tocsr(), a.tocsc()
    against = -labels

    def by_exp(t: np.ndarray) -> np.ndarray:
        t *= labels
        np.exp(t, out=t)
        t += 1
        return np.divide(against, t, out=t)

    def by_expit(t: np.ndarray) -> np.ndarray:
        t *= against
        expit(t, out=t)
        t *= against
        return t

    def gradient(forward, slopes, backward) -> np.ndarray:
        return backward @ slopes(forward @ weights)

    ways = [
        partial(gradient, *way)
        for way in product(layouts, (by_exp, by_expit), [layout.T for layout in layouts])
    ]
    for way in ways:
        if not np.linalg.norm(way() - expected) <= 1e-11 * np.linalg.norm(expected):
            sys.exit("SciPy and Resolvent disagree on the gradient")
    best = min(ways, key=lambda way: min(repeat(way, 0.03) for _ in range(5)))
    print(f"SciPy {scipy.__version__}, NumPy {np.__version__}", flush=True)
    for request in sys.stdin.buffer:
        seconds = float(request.split()[1])
        repeat(best, seconds / 2)  # refills the caches
        print(repeat(best, seconds), flush=True)


main()

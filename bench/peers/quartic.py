"""Times the quartic operator in NumPy, for `bench/run operator`.

Reads A, B, C, b, d, the point and the expected value as raw doubles on standard input, checks its
own value and prints its versions. Then it answers each line "LAYOUT SECONDS" with the microseconds
an evaluation takes during a burst of that length, with the matrices in C or F order.
"""

import sys
from functools import partial

import numpy as np
from threadpoolctl import threadpool_info

from turns import read, repeat


def copy(array: np.ndarray, order: str = "C") -> np.ndarray:
    """Copies to a cache-line boundary, as the Java side's data are."""
    room = np.empty(array.size + 8)
    start = -room.ctypes.data % 64 // 8
    aligned = room[start : start + array.size].reshape(array.shape, order=order)
    aligned[...] = array
    return aligned


def main() -> None:
    n, m, l, q = (int(sys.argv[1]) * k for k in (100, 10, 500, 100))
    matrices = read(l, n), read(m, n), read(q, m)
    b, d, point, expected = (copy(read(size)) for size in (l, q, n + m, n + m))
    x, y = point[:n], point[n:]
    out, r, r3, s, s3, u, v = (copy(np.zeros(size)) for size in (n + m, l, l, q, q, n, m))
    out_x, out_y = out[:n], out[n:]

    def quartic(matrix, at, target, error, cube, gradient) -> None:
        np.dot(matrix, at, out=error)
        error -= target
        np.multiply(error, error, out=cube)
        cube *= error
        np.dot(cube, matrix, out=gradient)
        gradient *= 4

    layouts = {order: [copy(matrix, order) for matrix in matrices] for order in "CF"}

    def evaluate(a, coupling, c) -> None:
        quartic(a, x, b, r, r3, out_x)
        quartic(c, y, d, s, s3, out_y)
        np.add(out_x, np.dot(y, coupling, out=u), out=out_x)
        np.subtract(out_y, np.dot(coupling, x, out=v), out=out_y)

    for layout in layouts.values():
        evaluate(*layout)
        if not np.linalg.norm(out - expected) <= 1e-12 * np.linalg.norm(expected):
            sys.exit("NumPy and Resolvent disagree on the operator's value")
    blas = next(pool for pool in threadpool_info() if pool["user_api"] == "blas")
    print(
        f"NumPy {np.__version__}, {blas['internal_api']} {blas['version']},"
        f" {blas.get('architecture', 'unknown')} kernel, {blas['num_threads']} thread",
        flush=True,
    )
    for request in sys.stdin.buffer:
        order, seconds = request.decode().split()
        work = partial(evaluate, *layouts[order])
        repeat(work, float(seconds) / 2)  # refills the caches
        print(repeat(work, float(seconds)), flush=True)


main()

"""Denoises a picture by total variation with scikit-image, for `bench/run denoise`.

Takes "ROWS COLUMNS WEIGHT" as its arguments, reads the picture as raw doubles and prints its
version. It answers "count TYPE OBJECTIVE LIMIT" with the fewest iterations at which Chambolle's
method reaches the objective, or 0; and "chambolle TYPE ITERATIONS" or "bregman TYPE ITERATIONS"
with the seconds taken, followed by the picture.
"""

import sys
import time
from collections.abc import Iterator

import numpy as np
import skimage
from skimage.restoration import denoise_tv_bregman, denoise_tv_chambolle

from turns import read


def differences(u: np.ndarray) -> np.ndarray:
    return np.stack([np.diff(u, axis=0, append=u[-1:]), np.diff(u, axis=1, append=u[:, -1:])])


def objectives(picture: np.ndarray, kind: str, weight: float) -> Iterator[float]:
    """Follows Chambolle's iteration, as scikit-image shows no iterate but the last."""
    f = picture.astype(kind)
    p = np.zeros((2, *f.shape), kind)
    while True:
        d = -p.sum(axis=0)
        d[1:] += p[0, :-1]
        d[:, 1:] += p[1, :, :-1]
        u = f + d
        g = differences(u)
        lengths = np.sqrt(g[0] ** 2 + g[1] ** 2)
        yield ((u - picture) ** 2).sum() / 2 + weight * lengths.sum(dtype=float)
        p -= g / 4
        p /= 1 + lengths / (4 * weight)


def main() -> None:
    picture = read(int(sys.argv[1]), int(sys.argv[2]))
    weight = float(sys.argv[3])
    print(f"scikit-image {skimage.__version__}", flush=True)
    for request in sys.stdin.buffer:
        task, kind, *numbers = request.decode().split()
        if task == "count":
            path = zip(range(1, int(numbers[1]) + 1), objectives(picture, kind, weight))
            print(next((k for k, value in path if value <= float(numbers[0])), 0), flush=True)
            continue
        f, iterations = picture.astype(kind), int(numbers[0])
        start = time.perf_counter()
        if task == "chambolle":
            u = denoise_tv_chambolle(f, weight=weight, eps=0, max_num_iter=iterations)
        else:
            u = denoise_tv_bregman(f, weight=1 / weight, eps=0, max_num_iter=iterations)
        seconds = time.perf_counter() - start
        print(seconds, *u.astype(float).ravel().tolist(), flush=True)


main()

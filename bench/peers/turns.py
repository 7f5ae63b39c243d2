"""What the peers that take turns with the Java side share."""

import sys
import time
from collections.abc import Callable

import numpy as np


def read(*shape: int) -> np.ndarray:
    """Reads raw doubles from standard input."""
    return np.frombuffer(sys.stdin.buffer.read(8 * int(np.prod(shape)))).reshape(shape)


def repeat(work: Callable[[], object], seconds: float) -> float:
    """Returns the microseconds that a call takes during a burst of so many seconds."""
    calls, start = 0, time.perf_counter()
    while (elapsed := time.perf_counter() - start) < seconds:
        work()
        calls += 1
    return elapsed / calls * 1e6

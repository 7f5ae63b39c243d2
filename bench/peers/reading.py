"""Times scikit-learn's LIBSVM reader on one file, for the `reading` report.

Prints the fields of ReadingRun's line: name=value, separated by spaces.
"""

import sys
import time

import numpy as np
import sklearn
from sklearn.datasets import load_svmlight_file


def digest(features, targets):
    """Sums each value's bits times an odd number for its place, modulo 2^64, as ReadingRun does."""
    rows = np.arange(features.shape[0], dtype=np.uint64) << np.uint64(32)
    places = np.repeat(rows, np.diff(features.indptr)) + features.indices.astype(np.uint64)
    total = 0
    for values, at in ((features.data, places), (targets, rows + np.uint64(2**31))):
        bits = (values + 0.0).view(np.uint64)
        total += int(((bits ^ (bits >> np.uint64(32))) * (2 * at + 1)).sum())
    return total % 2**64


start = time.perf_counter()
features, targets = load_svmlight_file(sys.argv[1], zero_based=False)
seconds = time.perf_counter() - start
print(f"seconds={seconds} digest={digest(features, targets)} version={sklearn.__version__}")

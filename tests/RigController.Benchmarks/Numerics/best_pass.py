"""The Python half of PythonBaseline.cs."""
import sys
import time

import numpy as np


def read(dtype):
    return np.fromfile(sys.argv[1], dtype)


def report(work):
    """Repeats the work for the allotted seconds, saves its result and prints its best time."""
    best, end = float("inf"), time.perf_counter() + float(sys.argv[3])
    while time.perf_counter() < end:
        start = time.perf_counter()
        result = work()
        best = min(best, time.perf_counter() - start)
    result.tofile(sys.argv[2])
    print(best)

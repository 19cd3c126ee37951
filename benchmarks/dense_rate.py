"""Prints the GFlop/s of all cores together in products of dense matrices."""

import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from fem.computing.machine import available_cores

_SIZE, _PRODUCTS = 1500, 16

if __name__ == "__main__":
    matrix, start = np.ones((_SIZE, _SIZE)), time.perf_counter()
    with ThreadPoolExecutor(available_cores()) as pool:
        list(pool.map(lambda _: np.matmul(matrix, matrix).sum(), range(_PRODUCTS)))
    print(2 * _PRODUCTS * _SIZE**3 / (time.perf_counter() - start) / 1e9)

"""Times SciPy's exact distance transform on the 100 x 100 x 100 maps that come on standard input."""
import json
import statistics
import sys
import time

import numpy
from scipy import ndimage

times_ms: list[float] = []
sums_m: list[float] = []
for occupied in numpy.frombuffer(sys.stdin.buffer.read(), dtype=bool).reshape(-1, 100, 100, 100):
    free = ~occupied
    began = time.perf_counter()
    field = ndimage.distance_transform_edt(free)
    times_ms.append((time.perf_counter() - began) * 1000)
    sums_m.append(float(field.sum()) * 0.01)
print(json.dumps({"median_ms": statistics.median(times_ms), "sums_m": sums_m}))

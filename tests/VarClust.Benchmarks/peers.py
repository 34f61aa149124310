"""The peers of the benchmarks: peers.py FUNCTION DOUBLES_FILE COLUMNS [ARGUMENT ...] prints a time and an answer."""
import json
import sys
import time
from typing import Any, Callable

MISSING_PACKAGE = 3
Result = tuple[float, Any]


def best(job: Callable[[], Any]) -> Result:
    """The best of up to thirty runs in about three seconds, as in Timing.cs."""
    times: list[float] = []
    while len(times) < 30 and sum(times) < 3:
        start = time.perf_counter()
        answer = job()
        times.append(time.perf_counter() - start)
    return min(times), answer


def correlation_linkage(table: Any) -> Result:
    import fastcluster
    from scipy.spatial.distance import squareform

    def job() -> Any:
        distances = squareform(1 - numpy.abs(numpy.corrcoef(table, rowvar=False)), checks=False)
        return fastcluster.linkage(distances, "average", preserve_input=False)[:, 2]

    return best(job)


def gram(table: Any) -> Result:
    seconds, product = best(lambda: table.T @ table)
    return seconds, product[500]


try:
    import numpy

    name, path, columns, *rest = sys.argv[1:]
    seconds, answer = globals()[name](numpy.fromfile(path).reshape(int(columns), -1).T.copy(), *rest)
    print(json.dumps({"Seconds": seconds, "Answer": [float(value) for value in answer]}))
except ImportError:
    sys.exit(MISSING_PACKAGE)

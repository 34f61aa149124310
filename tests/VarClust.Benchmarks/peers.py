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


def regression_tree(table: Any) -> Result:
    from sklearn.tree import DecisionTreeRegressor

    seconds, tree = best(lambda: DecisionTreeRegressor(max_leaf_nodes=15).fit(table, table))
    return seconds, [1 - ((table - tree.predict(table)) ** 2).sum() / ((table - table.mean(axis=0)) ** 2).sum()]


def row_linkage(table: Any, method: str) -> Result:
    import fastcluster

    route = fastcluster.linkage_vector if method in ("single", "ward") else fastcluster.linkage
    return best(lambda: route(table, method)[:, 2])


def kernel_information(table: Any) -> Result:
    def entropy(*chosen: int) -> float:
        values = table[:, chosen]
        rows, dimensions = values.shape
        root = numpy.linalg.cholesky(numpy.atleast_2d(numpy.cov(values.T)))
        squares = sum((axis[:, None] - axis) ** 2 for axis in numpy.linalg.solve(root, values.T))
        width = (4 / ((2 * dimensions + 1) * rows)) ** (1 / (dimensions + 4))
        pilot = numpy.log(numpy.exp(squares * (-0.5 / width**2)).sum(axis=1))
        widths = width * numpy.exp((pilot.mean() - pilot) / 2)
        density = numpy.exp(squares * (-0.5 / widths**2)) @ (widths * numpy.sqrt(2 * numpy.pi)) ** -dimensions / rows
        return numpy.log(numpy.diag(root)).sum() - numpy.log(density).mean()

    def job() -> Any:
        alone = [entropy(i) for i in range(table.shape[1])]
        return [alone[i] + alone[j] - entropy(i, j) for i in range(len(alone)) for j in range(i)]

    return best(job)


def neighbour_information(table: Any) -> Result:
    from sklearn.feature_selection import mutual_info_regression

    def job() -> Any:
        with_earlier = [mutual_info_regression(table[:, :i], table[:, i]) for i in range(1, table.shape[1])]
        return numpy.concatenate(with_earlier)

    return best(job)


def read_csv(_: Any, path: str) -> Result:
    import pandas

    seconds, frame = best(lambda: pandas.read_csv(path))
    return seconds, frame.sum()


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

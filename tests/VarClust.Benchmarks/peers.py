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


def correlations(table: Any) -> Result:
    return best(lambda: numpy.corrcoef(table, rowvar=False)[0])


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


def row_kmeans(table: Any, clusters: str, starts: str) -> Result:
    from sklearn.cluster import KMeans
    from threadpoolctl import threadpool_limits

    with threadpool_limits(2, user_api="openmp"):
        seconds, fit = best(lambda: KMeans(int(clusters), n_init=int(starts), random_state=1).fit(table))
    return seconds, [1 - fit.inertia_ / ((table - table.mean(axis=0)) ** 2).sum()]


def birch(table: Any, clusters: str) -> Result:
    from sklearn.cluster import Birch

    scaled = (table - table.mean(axis=0)) / table.std(axis=0)
    seconds, _ = best(lambda: Birch(n_clusters=int(clusters)).fit(scaled))
    return seconds, []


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


def principal_axes(table: Any, count: str) -> Result:
    """The peer gets the table already standardised, which our side does within its time."""
    from sklearn.decomposition import PCA

    standardised = (table - table.mean(axis=0)) / table.std(axis=0)
    return best(lambda: PCA(int(count), random_state=1).fit(standardised).explained_variance_ratio_)


def lasso(table: Any, penalty: str) -> Result:
    from sklearn.covariance import graphical_lasso

    seconds, (_, precision) = best(lambda: graphical_lasso(numpy.corrcoef(table.T), float(penalty)))
    scales = numpy.sqrt(numpy.diag(precision))
    return seconds, (-precision / numpy.outer(scales, scales))[numpy.tril_indices(len(scales), -1)]


def gram(table: Any) -> Result:
    seconds, product = best(lambda: table.T @ table)
    return seconds, product[500]


def count_factors(columns: Any, category_counts: Any) -> int:
    """Horn 1965, with the shuffled columns of Buja and Eyuboglu 1992, which also suit categories and gaps.

    It counts the leading eigenvalues that exceed the 95th percentile of those of 20 shuffled tables.
    """

    def code(column: Any, category_count: int) -> Any:
        present = ~numpy.isnan(column)
        values = column == numpy.arange(category_count)[:, None] if category_count else column[None]
        centred = numpy.where(present, values - values[:, present].mean(axis=1, keepdims=True), 0)
        squares = (values if category_count else centred**2).sum(axis=1, keepdims=True)
        return centred / numpy.sqrt(numpy.where(squares > 0, squares, 1))

    def eigenvalues(variables: list[Any]) -> Any:
        coded = numpy.concatenate(variables)
        product = coded @ coded.T if len(coded) < coded.shape[1] else coded.T @ coded
        return numpy.linalg.eigvalsh(product)[::-1]

    random = numpy.random.default_rng(1)
    variables = [code(column, int(count)) for column, count in zip(columns, category_counts)]
    rows = columns.shape[1]
    by_chance = [eigenvalues([each.take(random.permutation(rows), axis=1) for each in variables]) for _ in range(20)]
    exceeds = eigenvalues(variables) > numpy.quantile(by_chance, 0.95, axis=0)
    return int(numpy.cumprod(exceeds).sum())


def parallel_analysis(tables: Any) -> Result:
    """Counts the factors of each table that ParallelAnalysis.cs wrote."""
    start = time.perf_counter()
    left = tables.ravel()
    counts = []
    while len(left):
        rows, columns = left[:2].astype(int)
        _, category_counts, cells, left = numpy.split(left, numpy.cumsum([2, columns, rows * columns]))
        counts.append(count_factors(cells.reshape(columns, rows), category_counts))
    return time.perf_counter() - start, counts


try:
    import numpy

    name, path, columns, *rest = sys.argv[1:]
    seconds, answer = globals()[name](numpy.fromfile(path).reshape(int(columns), -1).T.copy(), *rest)
    print(json.dumps({"Seconds": seconds, "Answer": [float(value) for value in answer]}))
except ImportError:
    sys.exit(MISSING_PACKAGE)

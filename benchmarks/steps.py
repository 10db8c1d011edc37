"""Steps beside SciPy and Netomaton."""

import warnings

import numpy as np
from scipy import sparse

import ctwidgets as ct
from benchmarks.table import best_time, in_turns, times_faster


def adjacency(tree):
    """The CSR matrix with loops, built from the hosts alone, in 32-bit integers."""
    q, hosts = tree.m * tree.k, np.array(tree.hosts)
    members = np.column_stack([hosts, np.arange(1, tree.n).reshape(-1, q)]).ravel()
    incidence = sparse.csr_array(
        (np.ones(len(members), np.int32), (members, np.arange(len(members)) // (q + 1)))
    )
    matrix = (incidence @ incidence.T).sign()
    matrix.sort_indices()
    return sparse.csr_array((matrix.data, matrix.indices.astype(np.int32), matrix.indptr.astype(np.int32)))


def scipy_run(matrix, x, k, steps):
    x = x.astype(matrix.dtype)
    for _ in range(steps):
        x = matrix @ x % k
    return x


def netomaton_run(tree, x, steps):
    np.int = int  # noqa: NPY001  (Netomaton 1.3 needs the alias that numpy has dropped)
    with warnings.catch_warnings(action="ignore"):
        import netomaton

    network = netomaton.topology.from_adjacency_matrix(adjacency(tree).toarray().tolist())

    def run():
        return netomaton.evolve(
            network, x.tolist(), lambda cell: sum(cell.neighbourhood_activities) % tree.k, steps + 1
        )

    seconds, trajectory = best_time(run)
    return seconds, netomaton.get_activities_over_time_as_list(trajectory)


def beside_scipy(k, m, target):
    """The target is set against SciPy in int32. Against its fastest form, on bytes, k = 2 would miss it."""
    tree = ct.clique_tree(1_000_001, k, m, "random")
    x, matrix = np.random.default_rng(0).integers(0, k, tree.n, np.uint8), adjacency(tree)
    most = int(matrix.sum(axis=1).max()) * (k - 1)
    narrow = matrix.astype(np.uint8 if k == 2 else np.min_scalar_type(most))
    (ours, history), (theirs, last), (tuned, same) = in_turns(
        lambda: tree.run(x, 20), lambda: scipy_run(matrix, x, k, 20), lambda: scipy_run(narrow, x, k, 20)
    )
    assert np.array_equal(history[-1], last)
    assert np.array_equal(last, same)
    yield times_faster(
        f"20 steps, n = 1,000,001, k = {k}, m = {m}: times faster than SciPy", ours, theirs, target
    )
    yield times_faster(f"The same, with SciPy tuned to {narrow.dtype}", ours, tuned, "")


def rows():
    yield from beside_scipy(2, 1, ">= 5")
    yield from beside_scipy(5, 1, ">= 5")
    yield from beside_scipy(2, 4, ">= 15")

    tree = ct.clique_tree(289)
    batch = np.random.default_rng(0).integers(0, 2, (1_000, tree.n), np.uint8)
    theirs, expected = netomaton_run(tree, batch[0], 144)
    ours, history = best_time(lambda: tree.run(batch[0], 144), 50)
    assert np.array_equal(history, expected)
    yield times_faster("The paper's run: times faster than Netomaton", ours, theirs, ">= 75")
    ours, histories = best_time(lambda: tree.run(batch, 144))
    assert np.array_equal(histories[:, 0], expected)
    assert np.array_equal(histories[-1], scipy_run(adjacency(tree), batch.T, 2, 144).T)
    yield times_faster("1,000 such runs as one batch, per run", ours / len(batch), theirs, ">= 1000")

"""Many starts of SLSQP on the conditions of `gark design`, until a target is reached so many times.

The unknowns and the random starts are those of our search. All Jacobians are exact, by complex steps
that NumPy takes in one batch, so SLSQP does not pay for differences.
"""
import json
import sys
import time
from collections import Counter
from functools import lru_cache
from math import factorial, prod

import numpy as np
from scipy.optimize import minimize

wish = json.load(sys.stdin)
s, p, kind = wish["stages"], wish["order"], wish.get("kind", "explicit")
ssp, bound = wish.get("objective") == "ssp", wish.get("maxEntry", 20)


@lru_cache(None)
def trees(order):
    """Rooted trees as sorted tuples of their branches."""
    if order == 1:
        return [()]
    grown = {
        tuple(sorted(trunk + (branch,)))
        for k in range(1, order)
        for branch in trees(k)
        for trunk in trees(order - k)
    }
    return sorted(grown)


@lru_cache(None)
def size(tree):
    return 1 + sum(map(size, tree))


@lru_cache(None)
def density(tree):
    return size(tree) * prod(map(density, tree))


@lru_cache(None)
def symmetry(tree):
    return prod(factorial(n) * symmetry(branch) ** n for branch, n in Counter(tree).items())


def implied(tree):
    """Whether stage order 2 makes the condition repeat another, which SLSQP cannot bear."""
    return kind == "esdirk" and any(size(branch) == 2 or implied(branch) for branch in tree)


rows, columns = np.tril_indices(s, 0 if kind == "dirk" else -1)
if kind == "esdirk":
    rows, columns = rows[1:], columns[1:]
count = len(rows) + (1 if kind == "esdirk" else s) + ssp
conditions = [tree for k in range(1, p + 1) for tree in trees(k) if not implied(tree)]
samples = 1j * np.geomspace(0.5, 200, 24)


def functions(X):
    """The objective, the equations and the inequalities, for each row of X."""
    A = np.zeros((len(X), s, s), X.dtype)
    A[:, rows, columns] = X[:, : len(rows)]
    if kind == "esdirk":
        gamma = X[:, -1]
        A[:, 1, 0] = gamma
        A[:, range(1, s), range(1, s)] = gamma[:, None]
    b = A[:, -1] if kind == "esdirk" else X[:, len(rows) : len(rows) + s]
    times = lambda v: (A @ v[:, :, None])[:, :, 0]
    ones = np.ones_like(b)
    edge = lru_cache(None)(lambda tree: times(stages(tree)))
    stages = lambda tree: prod(map(edge, tree), start=ones)
    residual = lambda tree: (b * stages(tree)).sum(1) - 1 / density(tree)
    equations = [density(tree) * residual(tree) for tree in conditions]
    inequalities = np.zeros((len(X), 0))
    if kind == "esdirk":
        c = edge(())
        equations += list((2 * times(c) - c * c).T[2:-1])
        # R = P/Q with Q = (1 - gamma z)^(s - 1), so P is the start of Q times the series of R.
        series, v = [ones[:, 0]], ones
        for _ in range(s - 1):
            series.append((b * v).sum(1))
            v = times(v)
        Q = [factorial(s - 1) / factorial(k) / factorial(s - 1 - k) * (-gamma) ** k for k in range(s)]
        P = np.array([sum(Q[j] * series[k - j] for j in range(k + 1)) for k in range(s)]).T
        equations.append(P[:, -1] * 4 ** (s - 1))
        powers = samples ** np.arange(s - 1)[:, None]
        top = (P[:, :-1] @ powers.real) ** 2 + (P[:, :-1] @ powers.imag) ** 2
        inequalities = 1 - top / (1 + gamma[:, None] ** 2 * abs(samples) ** 2) ** (s - 1)
    if ssp:
        K = np.zeros((len(X), s + 1, s + 1), X.dtype)
        K[:, :s, :s], K[:, s, :s] = A, b
        inverse = np.linalg.inv(np.eye(s + 1) + X[:, -1, None, None] * K)
        below = (np.eye(s + 1) - inverse)[:, [*rows, *[s] * s], [*columns, *range(s)]]
        objective, inequalities = -X[:, -1], np.hstack([below, inverse.sum(2)[:, kind != "dirk" :]])
    else:
        objective = np.log(sum((residual(t) / symmetry(t)) ** 2 for t in trees(p + 1)) + 1e-14) / 2
    return objective, np.array(equations).T, inequalities


@lru_cache(1)
def values(key):
    return [f[0] for f in functions(np.frombuffer(key)[None])]


@lru_cache(1)
def slopes(key):
    return [f.imag.T.copy() / 1e-30 for f in functions(np.frombuffer(key) + 1e-30j * np.eye(count))]


def part(k):
    return {"fun": lambda x: values(x.tobytes())[k], "jac": lambda x: slopes(x.tobytes())[k]}


def start(random):
    if ssp:
        return np.append(random.uniform(0, 2 / s, count - 1), 1)
    x = 1 / s + random.uniform(0.2, 1) * random.uniform(-1, 1, count)
    return np.append(x[:-1], random.uniform(0.08, 0.5)) if kind == "esdirk" else x


constraints = [{"type": "eq", **part(1)}]
if ssp or kind == "esdirk":
    constraints.append({"type": "ineq", **part(2)})
bounds = [(0 if ssp else -bound, bound)] * count
if kind == "esdirk":
    bounds[-1] = (0.01, bound)

np.seterr(all="ignore")
random, hits, begin = np.random.default_rng(1), 0, time.process_time()
while hits < wish["hits"] and time.process_time() - begin < wish["limit"]:
    try:
        options = {"maxiter": 300, "ftol": 1e-8}
        x = minimize(x0=start(random), **part(0), method="SLSQP", bounds=bounds, constraints=constraints, options=options).x
    except np.linalg.LinAlgError:
        continue
    objective, equations, inequalities = values(x.tobytes())
    reached = -objective >= wish["target"] if ssp else np.exp(objective) <= wish["target"]
    hits += bool(reached and abs(equations).max() < 1e-7 and (inequalities > -1e-7).all())
print(json.dumps({"seconds": time.process_time() - begin, "hits": hits}))

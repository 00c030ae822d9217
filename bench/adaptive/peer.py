"""SciPy's side: python peer.py PROBLEM.bin METHOD TOLERANCE. problem.ts describes the problem."""

import sys
from functools import lru_cache
from time import process_time

import numpy as np
from scipy import integrate, sparse

with open(sys.argv[1], "rb") as file:
    size, entries, modes, outputs, is_porous = np.fromfile(file, np.int32, 5)
    row_start, columns = (np.fromfile(file, np.int32, count) for count in (size + 1, entries))
    L = sparse.csr_matrix((np.fromfile(file, count=entries), columns, row_start))
    shapes = np.fromfile(file, count=modes * size).reshape(modes, size)
    [end] = np.fromfile(file, count=1)
images = (L @ shapes.T).T.copy()
is_linear = modes == 1
tolerance = float(sys.argv[3])
times = end * np.arange(1, outputs + 1) / outputs


def amplitudes(t):
    """The a_k(t), and their derivatives."""
    if not is_linear:
        sine, cosine = np.sin(3 * t), np.cos(3 * t)
        return np.array([sine, cosine, 1]), np.array([3 * cosine, -3 * sine, 0])
    bell = np.exp(-(((t - 1) / 0.15) ** 2))
    slope = 8 * np.cos(8 * t) - 2 * (t - 1) * np.sin(8 * t) / 0.15**2
    return np.array([bell * np.sin(8 * t) + 0.3 * np.sin(t)]), np.array([bell * slope + 0.3 * np.cos(t)])


def exact(t):
    return amplitudes(t)[0] @ shapes


@lru_cache(maxsize=4)
def source(t):
    """g(t). Newton's iterations come back to the same times."""
    a, slope = amplitudes(t)
    if is_linear:
        return slope @ shapes - a @ images
    u = a @ shapes
    return slope @ shapes - (L @ (u * u / 4) if is_porous else a @ images + u * (1 - u * u))


def fun(t, y):
    if is_linear:
        return L @ y + source(t)
    return (L @ (y * y / 4) if is_porous else L @ y + y * (1 - y * y)) + source(t)


def jacobian(t, y):
    return (L @ sparse.diags(y / 2) if is_porous else L + sparse.diags(1 - 3 * y * y)).tocsc()


def solve():
    jac = L.tocsc() if is_linear else jacobian
    solver = getattr(integrate, sys.argv[2])(fun, 0, exact(0), end, rtol=tolerance, atol=tolerance, jac=jac)
    states, steps = [], 0
    while solver.status == "running":
        failure = solver.step()
        if failure:
            sys.exit(failure)
        steps += 1
        states += [solver.dense_output()(t) for t in times[len(states) :] if t <= solver.t]
    return states, steps, solver.nlu


least, start = np.inf, process_time()
while process_time() - start < 0.2:
    before = process_time()
    states, steps, factorizations = solve()
    least = min(least, process_time() - before)
print(max(np.abs(y - exact(t)).max() for t, y in zip(times, states, strict=True)), steps, "NaN", factorizations, least)

"""The rod of rod.h in solve_ivp. The fifth argument is a method of SciPy's, or a module of ours."""

import importlib
import sys
import time

import numpy as np
from scipy import sparse
from scipy.integrate import solve_ivp

k2, k3, t0 = map(float, sys.argv[1:4])
reference, name = np.fromfile(sys.argv[4]).reshape(5, -1), sys.argv[5]
n = reference.shape[1]
scale = (n + 1) ** 2
L = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], (n, n), "csc") * scale


def potential(u):
    return u * (1 + u * (k2 + k3 * u)) if k2 or k3 else u


def ends(t):
    g = np.zeros(n)
    g[0], g[-1] = potential(1.5 * np.sin(10 * t)), potential(0.5 * (1 - np.cos(7 * t)))
    return scale * g


def inner(t, u):
    return L @ potential(u)


def jacobian(t, u):
    return sparse.csc_matrix(
        (L.data * np.repeat(1 + u * (2 * k2 + 3 * k3 * u), np.diff(L.indptr)), L.indices, L.indptr)
    )


options = {
    "fun": lambda t, u: inner(t, u) + ends(t),
    "method": name,
    "jac": jacobian if k2 or k3 else L,
}
if name == "LSODA":
    options.update(jac=None, lband=1, uband=1)
elif name not in ("Radau", "BDF"):
    sys.path.insert(0, ".")
    module = importlib.import_module(name)
    options.update(method=module.Solver)
    if hasattr(module, "COMPANIONS"):
        options.update(fun=inner, forcing=ends)

for tolerance in 1e-2 / 5.0 ** np.arange(13):
    start = time.process_time()
    result = solve_ivp(
        t_span=(t0, t0 + 1),
        y0=reference[0],
        rtol=tolerance,
        atol=tolerance,
        dense_output=True,
        **options,
    )
    if not result.success:
        print(tolerance, "failed")
        continue
    error = abs(result.sol(t0 + np.linspace(0, 1, 5)).T - reference).max()
    seconds = time.process_time() - start
    print(tolerance, len(result.t) - 1, result.nfev, seconds, error)
    if error < 5e-9 or seconds > 1.5:
        break

"""The rod of rod.h in solve_ivp. support.ts describes the arguments."""

import json
import sys

import numpy as np
import gark_solver
from scipy import sparse
from scipy.integrate import solve_ivp

IS_COMPANION = hasattr(gark_solver, "COMPANIONS")


def pulse(t):
    return np.exp(-(((t - 1) / 0.15) ** 2))


def p(t):
    return pulse(t) * np.sin(8 * t) + 0.3 * np.sin(t)


def dp(t):
    return pulse(t) * (8 * np.cos(8 * t) - 2 * (t - 1) / 0.15**2 * np.sin(8 * t)) + 0.3 * np.cos(t)


def run(n=200, d=1, f=0, k=0, t0=0, tf=2, steps=0, tol=None, h0=None, outputs=1, plain=0, before=0):
    n = int(n)
    x = np.arange(1, n + 1) / (n + 1)
    shape = np.exp(-3 * x)
    L = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], (n, n), "csr") * d * (n + 1) ** 2
    rate = f * np.sin(np.pi * x) ** 4
    times, tried = [], []

    def g(t):
        times.append(t)
        u = shape * p(t)
        return shape * dp(t) - L @ (u + k / 3 * u**3) - rate * (u - u**3)

    split = {"forcing": g, "before_t0": before} if IS_COMPANION and not plain else {}

    def fun(t, y):
        return L @ (y + k / 3 * y**3) + rate * (y - y**3) + (0 if split else g(t))

    class Kept(gark_solver.Solver):
        def step(self):
            tried[:] = [self]
            return super().step()

    result = solve_ivp(
        fun,
        (t0, tf),
        shape * p(t0),
        method=Kept,
        jac=(lambda t, y: L @ sparse.diags(1 + k * y * y)) if k else L,
        rtol=tol,
        atol=tol,
        first_step=h0,
        fixed_step=(tf - t0) / steps if steps else None,
        t_eval=np.linspace(t0, tf, int(outputs) + 1)[1:],
        **split,
    )
    assert result.success, result.message
    return {
        "steps": tried[0].steps,
        "rejected": tried[0].rejected,
        "calls": len(times),
        "earliest": min(times),
        "error": abs(result.y - np.outer(shape, p(result.t))).max(),
        "y": list(result.y[:, -1]),
    }


for line in sys.stdin:
    print(json.dumps(run(**json.loads(line))))

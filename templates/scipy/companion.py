"""A method with a companion, for scipy.integrate.solve_ivp.

    solve_ivp(fun, span, y0, method=Solver, forcing=g, jac=J)

solves y' = fun(t, y) + g(t). Stage i takes sum_j G[i, j] g(t + c2[j] h) in place of
g(t + c[i] h), so put boundary values and sources in g.
"""

import numpy as np
from stepper import EPS, Stepper
from tableau import COMPANIONS, B


class Solver(Stepper):
    """The options are those of SciPy's Radau, and three more.

    forcing     g(t), an array like y or a scalar. solve_ivp's `args` do not reach it.
    fixed_step  A step size, to run without error control.
    before_t0   Whether fixed steps may evaluate g outside the span.
    """

    def __init__(self, fun, t0, y0, t_bound, *, forcing=None, before_t0=False, **options):
        self.forcing, self.before_t0 = forcing, before_t0
        self.values = {}  # g, by time
        super().__init__(fun, t0, y0, t_bound, **options)

    def _g(self, t):
        """g(t), evaluated once for each node."""
        for time, value in self.values.items():
            if abs(time - t) <= 4 * EPS * max(abs(t), abs(self.t - self.t0)):
                return value
        value = np.asarray(0.0 if self.forcing is None else self.forcing(t))
        if value.shape not in ((), (1,), (self.n,)):
            raise ValueError(f"`forcing` gave shape {value.shape}, but y has ({self.n},).")
        if np.iscomplexobj(value) and not np.iscomplexobj(self.y):
            raise ValueError("`forcing` is complex, so y0 must be complex too.")
        return np.array(np.broadcast_to(value, self.n), self.y.dtype)

    def _slope(self, t, y):
        return self.fun(t, y) + self._g(t)

    def _stage_forcing(self, t, h):
        """G g(t + c2 h), one row for each stage."""
        low, high = sorted((self.t0, self.t_bound))
        slack = 8 * EPS * (abs(t) + abs(h))
        c2, G = COMPANIONS[0]
        times = t + c2 * h
        is_inside = low - slack <= times.min() and times.max() <= high + slack
        if not (self.fixed_step and (is_inside or self.before_t0)):
            c2, G = COMPANIONS[-1]
            times = t + c2 * h
        # g may jump at an end of the span, so it is read just inside.
        inside = times.clip(low + slack / 4, high - slack / 4)
        times = np.where(abs(inside - times) < slack, inside, times) if self.before_t0 else inside
        values = [self._g(time) for time in times]
        self.values = dict(zip(times, values))
        return G @ np.array(values)

    def _attempt(self, h):
        return self._stages(h, [self.y] * len(B), self._stage_forcing(self.t, h))

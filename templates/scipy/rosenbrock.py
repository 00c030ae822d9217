"""The stages of a Rosenbrock method. An export puts this class between Stepper and Solver."""

import numpy as np
from stepper import Interpolant, Stepper
from tableau import ALPHA, ORDER, A, B

GAMMA = A - ALPHA
TIMES = np.where(abs(ALPHA.sum(1) - 1) < 1e-13, 1, ALPHA.sum(1))  # rounding stays inside the step
# The share of the step between two values of fun that give its derivative by t.
SPACING = 1 / 32


class Rosenbrock(Stepper):
    """Each stage solves one linear system, with the Jacobian at the start of the step."""

    dense_degree = ORDER
    start = None  # J and fun at the start of the step

    def _time_derivative(self, h, f):
        """A difference of order p - 1, inside the step. That keeps the order p."""
        count = max(ORDER - 1, 1)
        spacing = np.sign(h) * max(SPACING * abs(h), 4 * np.spacing(abs(self.t)))
        times = self.t + spacing * np.arange(count, 0, -1)
        changes = [self.fun(times[0], self.y) - f]
        if not changes[0].any():  # fun does not depend on t
            return changes[0]
        changes += [self.fun(t, self.y) - f for t in times[1:]]
        powers = np.vander((times - self.t) / spacing, count + 1, increasing=True)[:, 1:]
        return np.linalg.inv(powers)[0] @ np.array(changes) / spacing

    def _stages(self, h, starts, g, guesses=None):
        """K_i = fun(t + alpha_i h, Y_i) + g_i + h gamma_i fun_t + h J sum_j GAMMA[i, j] K_j."""
        t, y = self.t, self.y
        f = self.fun(t, y).copy() if self.f is None else self.f
        self.f, self.start = f, (self.J, f)
        slope = self._time_derivative(h, f)
        K = np.zeros((len(B), self.n), y.dtype)
        for i, (alpha, gamma) in enumerate(zip(ALPHA, GAMMA)):
            value = self.fun(t + TIMES[i] * h, starts[i] + h * (alpha @ K)) if i else f
            terms = value + g[i] + h * (gamma.sum() * slope + self.J @ (gamma @ K))
            K[i] = self._solve(h * gamma[i], terms)
        return y + h * (B @ K), K, None

    def _dense_output_impl(self):
        """The polynomial through shorter steps from the same start."""
        side = object.__new__(type(self))
        vars(side).update(vars(self), t=self.t_old, y=self.y_old, factors={}, times=[], past=[])
        side.J, side.f = self.start
        shares = (1 - np.cos(np.pi * np.arange(1, ORDER + 1) / ORDER)) / 2
        values = [side._attempt(share * self.h)[0] for share in shares[:-1]] + [self.y]
        self.nlu = side.nlu
        powers = np.vander(shares, ORDER + 1, increasing=True)[:, 1:]
        Q = np.linalg.inv(powers) @ (np.array(values) - self.y_old)
        return Interpolant(self.t_old, self.t, self.y_old, Q.T)

"""A Runge-Kutta method with the history correction, for scipy.integrate.solve_ivp.

    solve_ivp(fun, span, y0, method=Solver, jac=J)

solves y' = fun(t, y). Let P be the polynomial through the last solutions, in tau = (t - t_n)/h.
Stage i is shifted by sum_k DEFECTS[i, k] P_k, where P_k is the coefficient of tau^k.
"""

import numpy as np
from scipy import linalg
from stepper import ENDS_ON_STAGE, EXPONENT, IMPLICIT, Interpolant, Stepper
from tableau import DEFECTS, DENSE, EMBEDDED_ORDER, GROWTH, JACOBIAN_DEFECTS, MISS_FACTOR, A, B, C

DEGREE = DEFECTS.shape[1] - 1
# From this degree the step control tests P. Sooner, it would keep a run's first steps short. An
# untested P is no first guess: it can lead Newton's method to a false root.
TESTED = min(DEGREE, 3)
COUPLED = np.triu(A, 1).any()  # whether the stages are solved together


class Solver(Stepper):
    """The options are those of SciPy's Radau, and `fixed_step`, to run without error control."""

    def __init__(self, fun, t0, y0, t_bound, **options):
        super().__init__(fun, t0, y0, t_bound, **options)
        self.times, self.past = [], []  # the latest solution first
        self.miss, self.level = 0.0, 0.0  # the norm of y_(n+1) - P(1), and its recent size
        self.ceiling = np.inf  # the longest step that stability allows
        if COUPLED:
            self.triangle, self.unitary = linalg.schur(A, output="complex")
            # Equal and conjugate eigenvalues share a factorisation.
            self.eigenvalues = self.triangle.diagonal().round(10)

    def _coefficients(self, count, t, h):
        """The matrix that takes the latest `count` solutions to P_0, P_1, ..., about t."""
        return np.linalg.inv(np.vander((np.array(self.times[:count]) - t) / h, increasing=True))

    def _attempt(self, h):
        # Two solutions that are very near would magnify the errors of Newton's method.
        while len(self.times) > 1 and (self.times[0] - self.times[1]) / h < 0.4:
            del self.times[1], self.past[1]
        self.degree = min(len(self.past) - 1, DEGREE)
        count = self.degree + 1
        starts = guesses = np.tile(self.y, (len(B), 1))
        self.prediction, g = self.y, np.zeros(len(B))
        if self.degree > 0:
            P = self._coefficients(count, self.t, h) @ (np.array(self.past[:count]) - self.y)
            starts = starts + DEFECTS[:, :count] @ P
            if self.degree >= TESTED:
                guesses = guesses + np.vander(C, count, increasing=True) @ P
            self.prediction = self.y + P.sum(axis=0)
            if JACOBIAN_DEFECTS is not None:  # a Rosenbrock method
                g = (self.J @ (JACOBIAN_DEFECTS[:, :count] @ P).T).T
        if COUPLED:
            return self._coupled_stages(h, starts, guesses)
        return self._stages(h, starts, g, guesses if self.degree >= TESTED else None)

    def _solve_coupled(self, h, R):
        """(I - h A x J)^-1 R, by back substitution in the Schur form of A."""
        X = self.unitary.conj().T @ R
        is_real = not np.iscomplexobj(self.y)
        for i in reversed(range(len(B))):
            x = X[i] + h * (self.J @ (self.triangle[i, i + 1 :] @ X[i + 1 :]))
            d = h * self.eigenvalues[i]
            if is_real and d.imag == 0:
                X[i] = self._solve(d.real, x.real) + 1j * self._solve(d.real, x.imag)
            elif is_real and d.imag < 0:
                X[i] = self._solve(d.conjugate(), x.conj()).conj()
            else:
                X[i] = self._solve(d, x)
        X = self.unitary @ X
        return X.real if is_real else X

    def _coupled_stages(self, h, starts, guesses):
        """Solves Y = starts + h A fun(t + C h, Y) for all stages at once."""
        F = np.empty_like(guesses)

        def residual(Y):
            for i, c in enumerate(C):
                F[i] = self.fun(self.t + c * h, Y[i])
            evaluated[:] = Y
            return starts + h * (A @ F) - Y

        evaluated = np.empty_like(guesses)
        self.contraction = 1.0
        Y = self._iterate(residual, lambda R: self._solve_coupled(h, R), h * abs(A).max(), guesses)
        if Y is None:
            return None
        # These slopes satisfy the stage equations. New evaluations would magnify Y's errors by h J.
        K = F + (self.J @ (Y - evaluated).T).T
        return (Y[-1] if ENDS_ON_STAGE else self.y + h * (B @ K)), K, None

    def _measure(self, y, y_new):
        self.miss = self._norm(y_new - self.prediction, np.maximum(abs(y), abs(y_new)))

    def _has_kink(self):
        """Whether the result has left P suddenly. fun has then jumped, and no polynomial fits."""
        return self.degree > 0 and self.miss > 100 * self.level

    def _interpolation_error(self, h, K):
        """The interpolant against a shorter step, in the widest gap between the stages."""
        nodes = np.unique(np.clip([0, *C, 1], 0, 1))
        widest = np.diff(nodes).argmax()
        share = nodes[widest : widest + 2].mean()
        shorter = self._attempt(share * h)
        output = Interpolant(0, 1, self.y, h * (K.T @ DENSE))(share)
        return self._norm(output - shorter[0], abs(output)) if shorter else np.inf

    def _error(self, h, y_new, K):
        """The larger of the embedded estimate and the error that P causes."""
        self._measure(self.y, y_new)
        self.exponent = EXPONENT
        if self.degree < TESTED:
            error = super()._error(h, y_new, K)
            # The embedded estimate of these two classes can be blind to a stiff problem's forcing.
            if error <= 1 and (COUPLED or JACOBIAN_DEFECTS is not None):
                return max(error, self._interpolation_error(h, K))
            return error
        # The miss is the next divided difference of y, times a known factor.
        miss = self.miss * (DEGREE + 1) * h / (self.t + h - self.times[self.degree])
        if max(self.degree - 1, 1) <= EMBEDDED_ORDER:
            return max(MISS_FACTOR * miss, super()._error(h, y_new, K))
        # An estimate of low order would keep the steps short. The miss serves alone, with a margin.
        self.exponent = 1 / (self.degree + 1)
        return max(MISS_FACTOR, 0.05) * miss

    def _step_impl(self):
        if self.past and not (self.t == self.times[0] and np.array_equal(self.y, self.past[0])):
            self.times, self.past, self.f = [], [], None
        success, message = super()._step_impl()
        if not success:
            return success, message
        if self.fixed_step:
            self._measure(self.y_old, self.y)
        h = abs(self.h)
        if self._has_kink():
            self.times, self.past, self.degree = [], [], -1
        if self.degree > 0:
            # The ceiling rises with t as steps that grow by GROWTH would. A step doubles at most.
            most = 2 * max(h, abs(self.times[0] - self.times[1]))
            self.ceiling = min(max(self.ceiling, h) + (GROWTH - 1) * h, most)
            self.h_abs = min(self.h_abs, h if IMPLICIT and self.ceiling < 1.2 * h else self.ceiling)
            self.level = max(self.miss, self.level / 4)
        else:
            self.ceiling, self.level = np.inf, self.miss
        self.times = [self.t, *self.times[: DEGREE + 1]]
        self.past = [self.y.copy(), *self.past[: DEGREE + 1]]
        return True, None

    def _dense_output_impl(self):
        """The polynomial through the past, where that has the higher degree."""
        count = len(self.past)
        if count - 1 <= min(self.dense_degree, DEGREE):
            return super()._dense_output_impl()
        P = self._coefficients(count, self.t_old, self.h) @ (np.array(self.past) - self.y_old)
        return Interpolant(self.t_old, self.t, self.y_old, P[1:].T)

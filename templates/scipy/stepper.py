import warnings

import numpy as np
from scipy import linalg, sparse
from scipy.integrate import DenseOutput, OdeSolver
from scipy.sparse.linalg import splu
from tableau import B_HAT, DENSE, EMBEDDED_ORDER, A, B, C

EPS = np.finfo(float).eps
IMPLICIT = np.triu(A).any()
EXPONENT = 1 / (max(EMBEDDED_ORDER, 1) + 1)  # h grows as this power of the estimate
ENDS_ON_STAGE = C[-1] == 1 and np.array_equal(A[-1], B)


class Stepper(OdeSolver):
    """The base method: its options, its Jacobian, Newton's method and the control of the steps."""

    dense_degree = DENSE.shape[1]

    def __init__(
        self,
        fun,
        t0,
        y0,
        t_bound,
        *,
        jac=None,
        jac_sparsity=None,
        rtol=None,
        atol=None,
        first_step=None,
        max_step=np.inf,
        fixed_step=None,
        vectorized=False,
        **extraneous,
    ):
        super().__init__(fun, t0, y0, t_bound, vectorized, support_complex=True)
        if extraneous:
            warnings.warn(f"These options have no effect: {', '.join(extraneous)}", stacklevel=4)
        sizes = {"first_step": first_step, "max_step": max_step, "fixed_step": fixed_step}
        for name, size in sizes.items():
            if size is not None and not size > 0:
                raise ValueError(f"`{name}` must be positive.")
        # With fixed steps the tolerances serve Newton's method alone.
        defaults = (1e-10, 1e-12) if fixed_step else (1e-3, 1e-6)
        self.rtol = np.asarray(defaults[0] if rtol is None else rtol, float)
        self.atol = np.asarray(defaults[1] if atol is None else atol, float)
        if self.atol.shape not in ((), (self.n,)) or (self.atol < 0).any():
            raise ValueError("`atol` must not be negative, and have one entry or as many as y.")
        if (self.rtol < 100 * EPS).any():
            warnings.warn(f"`rtol` is too small, and is raised to {100 * EPS:.1e}.", stacklevel=4)
            self.rtol = np.maximum(self.rtol, 100 * EPS)
        self.t0 = t0
        self.max_step, self.fixed_step = max_step, fixed_step
        self.jac, self.J, self.J_is_fresh = jac, None, False
        self.pattern = None if jac_sparsity is None else sparse.csc_matrix(jac_sparsity) != 0
        self.groups = None
        self.factors = {}  # solvers for I - d J, by d
        self.contraction = 1.0  # of Newton's method: error / last correction
        self.h = None  # the step that was tried last
        self.exponent = EXPONENT
        self.steps = 0
        self.rejected = 0
        self.last_error = 1.0
        self.f = self.fun(t0, self.y).copy()  # fun at the start of the step, where it is known
        self.h_abs = fixed_step or first_step or self._first_step()

    def _norm(self, x, size):
        scale = np.maximum(self.atol + self.rtol * size, np.finfo(float).tiny)
        return np.linalg.norm(x / scale) / max(np.size(x), 1) ** 0.5

    def _slope(self, t, y):
        return self.fun(t, y)

    def _first_step(self):
        """Hairer, Norsett and Wanner's estimate, from y' and a difference for y''."""
        t, y, span = self.t, self.y, min(abs(self.t_bound - self.t), self.max_step)
        if span == 0 or self.n == 0:
            return np.inf
        slope = self._slope(t, y).copy()
        size, speed = self._norm(y, abs(y)), self._norm(slope, abs(y))
        h = min(0.01 * size / speed if min(size, speed) > 1e-5 and speed < np.inf else 1e-6, span)
        end = self.t_bound if h == abs(self.t_bound - t) else t + self.direction * h
        change = self._slope(end, y + (end - t) * slope) - slope
        rate = max(speed, self._norm(change, abs(y)) / h)
        return min(100 * h, (0.01 / rate) ** EXPONENT) if 1e-15 < rate < np.inf else h

    def _differences(self):
        """The Jacobian by differences. Columns that share no row share an evaluation."""
        t, y = self.t, self.y
        f = self.fun_single(t, y).copy()
        least = np.clip(self.atol / self.rtol, 1e-8, 1)
        delta = (y + EPS**0.5 * np.maximum(abs(y), least)) - y
        if self.pattern is None:
            return (self.fun_vectorized(t, y[:, None] + np.diag(delta)) - f[:, None]) / delta
        if self.groups is None:
            conflicts = sparse.csr_matrix(self.pattern.T @ self.pattern)
            self.groups = np.full(self.n, -1)
            for j, columns in enumerate(np.split(conflicts.indices, conflicts.indptr[1:-1])):
                self.groups[j] = min(set(range(len(columns) + 1)) - set(self.groups[columns]))
        moves = delta[:, None] * (self.groups[:, None] == np.arange(self.groups.max() + 1))
        changes = self.fun_vectorized(t, y[:, None] + moves) - f[:, None]
        i, j = self.pattern.nonzero()
        return sparse.csc_matrix((changes[i, self.groups[j]] / delta[j], (i, j)), (self.n, self.n))

    def _update_jacobian(self):
        J = self.jac
        if J is None or callable(J):
            J = self._differences() if J is None else J(self.t, self.y)
            self.njev += 1
        matrix = sparse.csc_matrix if sparse.issparse(J) else np.array
        self.J = matrix(J, dtype=self.y.dtype, copy=True)
        if self.J.shape != (self.n, self.n):
            raise ValueError(f"`jac` has shape {self.J.shape}, but y has ({self.n},).")
        entries = self.J.data if sparse.issparse(J) else self.J
        entries[~np.isfinite(entries)] = 0  # an infinite slope would stop Newton's method dead
        self.J_is_fresh, self.factors, self.contraction = True, {}, 1.0

    def _solve(self, d, x):
        """(I - d J)^-1 x."""
        if d not in self.factors:
            self.nlu += 1
            if sparse.issparse(self.J):
                try:
                    self.factors[d] = splu(sparse.identity(self.n, format="csc") - d * self.J).solve
                except RuntimeError:  # singular for this step size
                    return x * np.nan
            else:
                lu = linalg.lu_factor(np.eye(self.n) - d * self.J, check_finite=False)
                self.factors[d] = lambda x: linalg.lu_solve(lu, x, check_finite=False)
        return self.factors[d](x)

    def _is_small(self, residual, d, size):
        """Whether a residual confirms a small correction, which a far too large J also gives."""
        if self._norm(residual, size) < 0.1:
            return True
        return np.linalg.norm(residual) <= 10 * EPS * np.linalg.norm(d * (abs(self.J) @ size.T))

    def _overstates(self, t, y, h):
        """Whether a stiff row of J is far too large at (t, y). Its corrections are then tiny."""
        if not (IMPLICIT and (self.jac is None or callable(self.jac))):
            return False
        move = 1e-7 * (1.5 + np.sin(np.arange(self.n) ** 2.0)) * (abs(y) + self.atol)
        image = abs(self.J @ move)
        stiff = abs(h) * image > 20 * move
        if not stiff.any():
            return False
        here = self.fun(t, y).copy()
        seen = abs(self.fun(t, y + move) - here) + 100 * EPS * (abs(self.J) @ abs(y))
        return (stiff & (image > 20 * (seen + 100 * EPS * abs(here)))).any()

    def _newton(self, t, d, known, Y):
        """Solves Y = known + d fun(t, Y) from a guess. None where that fails."""
        return self._iterate(
            lambda Y: known + d * self.fun(t, Y) - Y, lambda x: self._solve(d, x), d, Y
        )

    def _iterate(self, residual_at, solve, d, Y):
        """Newton's method, where `solve` inverts a matrix of about the size of I - d J."""
        target = 0.01 * min(1, self.rtol.min() ** 0.25)
        last = None
        self.contraction = max(self.contraction, EPS) ** 0.5  # an earlier stage's, with a margin
        for _ in range(50 if self.fixed_step else 8):
            residual = residual_at(Y)
            change = solve(residual)
            Y = Y + change
            size = np.maximum(abs(self.y), abs(Y))
            norm = self._norm(change, size)
            if not np.isfinite(norm):
                return None
            is_rounding = np.linalg.norm(change) <= 10 * EPS * np.linalg.norm(Y) and norm < 1
            if is_rounding and self._is_small(residual, d, size):
                return Y
            if last is not None:
                if norm >= last:  # it diverges, or has come down to rounding errors
                    return Y if norm < 0.1 and self._is_small(residual, d, size) else None
                self.contraction = norm / (last - norm)
            if self.contraction * norm <= target and (
                last is not None or norm > target or self._is_small(residual, d, size)
            ):
                return Y
            last = norm
        return None

    def _stages(self, h, starts, g, guesses=None):
        """Solves Y_i = starts_i + h sum_j A[i, j] K_j, where K_i = fun(t + c_i h, Y_i) + g_i.

        Gives the step's result, K and the last value of fun, or None if Newton's method fails.
        """
        t, y, f = self.t, self.y, self.f
        K = np.empty((len(B), self.n), y.dtype)
        self.contraction = 1.0  # measured anew in the first implicit stage
        for i, d in enumerate(h * A.diagonal()):
            known = starts[i] + h * (A[i, :i] @ K[:i])
            if d == 0:
                Y = known
                is_start = i == 0 and C[0] == 0 and f is not None
                K[i] = (f if is_start else self.fun(t + C[i] * h, Y)) + g[i]
                continue
            guess = (known + d * K[i - 1] if i else y) if guesses is None else guesses[i]
            Y = self._newton(t + C[i] * h, d, known + d * g[i], guess)
            if Y is None:
                return None
            K[i] = (Y - known) / d
        return (Y, K, K[-1] - g[-1]) if ENDS_ON_STAGE else (y + h * (B @ K), K, None)

    def _error(self, h, y_new, K):
        """The estimated error, in units of the tolerance."""
        if EMBEDDED_ORDER:
            error = h * ((B - B_HAT) @ K)
        else:  # the second difference through a half step
            half = self._attempt(h / 2)
            error = self.y - 2 * half[0] + y_new if half else np.inf
        return self._norm(error, np.maximum(abs(self.y), abs(y_new)))

    def _step_impl(self):
        t = self.t
        shortest = 10 * abs(np.nextafter(t, self.direction * np.inf) - t)
        self.h_abs = self.fixed_step or max(min(self.h_abs, self.max_step), shortest)
        if IMPLICIT and self.J is None:
            self._update_jacobian()
        most = 10
        while True:
            if self.h_abs < shortest:
                return False, self.TOO_SMALL_STEP
            h = self.direction * self.h_abs
            end = self.t0 + (self.steps + 1) * h if self.fixed_step else t + h
            if self.direction * (self.t_bound - end) < 1e-9 * self.h_abs:
                h, end = self.t_bound - t, self.t_bound
            if h != self.h:
                self.factors, self.h = {}, h
            result = self._attempt(h)
            if result is not None and self._overstates(end, result[0], h):
                result = None
            if result is None and not self.J_is_fresh:
                self._update_jacobian()
                continue
            is_finite = result is not None and np.isfinite(result[0]).all()
            if self.fixed_step:
                if is_finite:
                    break
                cause = "The solution is not finite" if result else "Newton's method fails"
                return False, f"{cause} in the step from t = {t}."
            error = self._error(h, *result[:2]) if is_finite else np.inf
            if error <= 1:
                # A PI controller. A small growth is not worth a new factorisation.
                error = max(error, 1e-10)
                growth = (
                    0.9 * error ** (-0.8 * self.exponent) * self.last_error ** (0.2 * self.exponent)
                )
                self.h_abs = abs(h) * (1 if IMPLICIT and 1 <= growth < 1.2 else min(growth, most))
                self.last_error = max(error, 1e-4)
                break
            self.h_abs = abs(h) * (max(0.9 * error**-self.exponent, 0.2) if error < np.inf else 0.3)
            self.rejected += 1
            most = 1
        self.y_old = self.y
        self.y, self.K, self.f = result
        self.t = end
        self.steps += 1
        self.J_is_fresh = self.jac is not None and not callable(self.jac)
        if IMPLICIT and self.contraction > 0.1 and not self.J_is_fresh:
            self.J = None
        return True, None

    def _dense_output_impl(self):
        return Interpolant(self.t_old, self.t, self.y_old, self.h * (self.K.T @ DENSE))


class Interpolant(DenseOutput):
    """y_old + sum_k Q[:, k] theta^(k+1), at the share theta of the step."""

    def __init__(self, t_old, t, y_old, Q):
        super().__init__(t_old, t)
        self.y_old, self.Q = y_old, Q

    def _call_impl(self, t):
        theta = (t - self.t_old) / (self.t - self.t_old)
        powers = np.power.outer(theta, np.arange(1, self.Q.shape[1] + 1))
        return (self.y_old + powers @ self.Q.T).T

"""What users of solve_ivp expect of a method."""

import unittest

import numpy as np
import gark_solver
from gark_solver import EMBEDDED_ORDER, IMPLICIT, A, Solver
from numpy.testing import assert_allclose, assert_array_equal
from scipy import sparse
from scipy.integrate import solve_ivp

TOL = 1e-7 if EMBEDDED_ORDER > 1 else 1e-5


IS_COMPANION = hasattr(gark_solver, "COMPANIONS")
IS_ROSENBROCK = hasattr(gark_solver, "ALPHA")
companion_only = unittest.skipUnless(IS_COMPANION, "needs the option `forcing`")


def solve(fun, span, y0, **options):
    if not IS_COMPANION and "forcing" in options:
        g, rest = options.pop("forcing"), fun
        fun = lambda t, y: (rest(t, y).T + g(t)).T  # noqa: E731
    return solve_ivp(fun, span, y0, **{"method": Solver, "rtol": TOL, "atol": TOL, **options})


def relax(t, y):
    return -20 * y


def drive(t):
    """With relax, the solution is sin t."""
    return np.cos(t) + 20 * np.sin(t)


class Options(unittest.TestCase):
    def test_output_does_not_change_the_steps(self):
        times = np.linspace(0, 4, 41)
        whole = solve(relax, (0, 4), [0.0], forcing=drive, dense_output=True)
        sampled = solve(relax, (0, 4), [0.0], forcing=drive, t_eval=times)
        self.assertEqual(sampled.njev, whole.njev)
        if not IS_ROSENBROCK:  # its output comes from shorter steps
            self.assertEqual(sampled.nfev, whole.nfev)
        assert_allclose(sampled.y[0], np.sin(times), atol=10 * TOL)
        assert_allclose(whole.sol(times), sampled.y, atol=1e-14)
        assert_allclose(whole.sol(whole.t), whole.y, atol=1e-14)
        self.assertEqual(whole.sol(1.0).shape, (1,))

    @unittest.skipIf(IS_COMPANION or not IMPLICIT, "needs an implicit base with the correction")
    def test_output_where_the_embedded_estimate_sees_nothing(self):
        def fun(t, y):
            return -1e7 * (y - np.sin(10 * t + 1)) + 10 * np.cos(10 * t + 1)

        times = np.linspace(0, 2, 300)
        result = solve(fun, (0, 2), [np.sin(1)], t_eval=times, rtol=1e-4, atol=1e-4)
        assert_allclose(result.y[0], np.sin(10 * times + 1), atol=2e-3)

    def test_events(self):
        def crossing(t, y):
            return y[0] + 0.5

        crossing.terminal = True
        result = solve(relax, (0, 9), [0.0], forcing=drive, events=crossing)
        self.assertEqual(result.status, 1)
        assert_allclose(result.t_events[0], [7 * np.pi / 6], atol=20 * TOL)

    def test_nonlinear_with_args_and_no_forcing(self):
        times = np.linspace(0, 5, 30)
        result = solve(lambda t, y, r: r * y * (1 - y), (0, 5), [0.1], args=(2,), t_eval=times)
        assert_allclose(result.y[0], 1 / (1 + 9 * np.exp(-2 * times)), atol=100 * TOL)

    def test_backward_and_inside_the_span(self):
        def g(t):
            self.assertTrue(1 <= t <= 3)
            return np.cos(t) - np.sin(t)

        for options in ({}, {"fixed_step": 0.003}, {"first_step": 5}):
            result = solve(lambda t, y: y, (3, 1), [np.sin(3)], forcing=g, **options)
            self.assertEqual(result.t[-1], 1)
            assert_allclose(result.y[0], np.sin(result.t), atol=10 * TOL)

    def test_complex(self):
        rate = -5 + 30j
        for jac in (None, [[rate]], sparse.csr_matrix([[rate]])):
            result = solve(
                lambda t, y: rate * y,
                (0, 1),
                [1 + 0j],
                forcing=lambda t: (2j - rate) * np.exp(2j * t),
                jac=jac,
            )
            assert_allclose(result.y[0], np.exp(2j * result.t), atol=10 * TOL)

    def test_reused_arrays(self):
        slope, value = np.zeros(1), np.zeros(1)

        def g(t):
            value[:] = drive(t)
            return value

        reused = solve(lambda t, y: np.multiply(y, -20, out=slope), (0, 1), [0.0], forcing=g)
        assert_array_equal(reused.y, solve(relax, (0, 1), [0.0], forcing=drive).y)

    @unittest.skipUnless(IMPLICIT, "needs no Jacobian")
    def test_jacobians(self):
        n = 40
        L = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], (n, n), "csr") * (n + 1) ** 2
        shape = np.linspace(1, 2, n)
        calls = []

        def fun(t, y):
            calls.append(t)
            return L @ y - y**3

        def g(t):
            u = shape * np.sin(t)
            return shape * np.cos(t) - L @ u + u**3

        work = []
        for options in (
            {},
            {"jac_sparsity": L},
            {"vectorized": True},
            {"jac": L},
            {"jac": L.toarray()},
            {"jac": lambda t, y: L - sparse.diags(3 * y**2)},
            {"jac": lambda t, y: L.toarray() - np.diag(3 * y**2)},
        ):
            if IS_ROSENBROCK and not callable(options.get("jac", callable)):
                continue  # L is not the exact Jacobian
            calls.clear()
            result = solve(fun, (0, 1), np.zeros(n), forcing=g, **options)
            assert_allclose(result.y, np.outer(shape, np.sin(result.t)), atol=10 * TOL)
            self.assertLess(len(result.t), 300)
            work.append((len(calls) - result.nfev) / max(result.njev, 1))
        self.assertEqual(work[:4], [n + 1, 4, 2, 0])

    @unittest.skipUnless(IMPLICIT and EMBEDDED_ORDER, "needs stiff decay")
    def test_stiff_and_nonlinear(self):
        def robertson(t, y):
            a, b = 0.04 * y[0] - 1e4 * y[1] * y[2], 3e7 * y[1] ** 2
            return [-a, a - b, b]

        def van_der_pol(t, y):
            return [y[1], 1000 * (1 - y[0] ** 2) * y[1] - y[0]]

        for fun, end, y0 in ((robertson, 1e5, [1, 0, 0]), (van_der_pol, 1000, [2, 0])):
            reference = solve_ivp(fun, (0, end), y0, method="LSODA", rtol=1e-11, atol=1e-14)
            result = solve(fun, (0, end), y0, rtol=1e-6, atol=1e-10)
            assert_allclose(result.y[:, -1], reference.y[:, -1], rtol=1e-4)
            self.assertLess(len(result.t), 3000)

    @unittest.skipUnless(IMPLICIT and EMBEDDED_ORDER > 1, "it is stiff")
    def test_a_jacobian_that_is_far_too_large(self):
        for tol in (1e-3, 1e-6):
            result = solve(
                lambda t, y: 1 - 1e10 * (t < 1) * (y - 1), (0, 3), [1], rtol=tol, atol=tol
            )
            assert_allclose(result.y[0, -1], 3, atol=100 * tol)
        # A second unknown, which converges at once, hides the first from Newton's norms.
        result = solve(
            lambda t, y: [1 - 1e12 * np.exp(-30 * t) * (y[0] - 1), np.cos(5 * t) - y[1]],
            (0, 3),
            [1, 0],
        )
        assert_allclose(result.y[0, -1], 3.17310, atol=1e-5 + 100 * TOL)
        # y' = 1 - sqrt(y) has an infinite slope at y = 0, and t = -2 (s + log(1 - s)), s = sqrt(y).
        result = solve(
            lambda t, y: 1 - np.sqrt(abs(y)),
            (0, 2 * np.log(2) - 1),
            [0],
            jac=lambda t, y: [[-0.5 / abs(y[0]) ** 0.5 if y[0] else -np.inf]],
        )
        assert_allclose(result.y[0, -1], 0.25, atol=1000 * TOL)

    def test_a_step_with_a_singular_matrix_is_cut(self):
        jac = sparse.csc_matrix([[1 / (A[-1, -1] or 1)]])
        result = solve(lambda t, y: jac @ y, (0, 1), [1], jac=jac, first_step=1)
        assert_allclose(result.y[0, -1], np.exp(jac[0, 0]), rtol=1000 * TOL)

    def test_a_jump_in_g_is_resolved(self):
        result = solve(relax, (0, 0.5), [0.0], forcing=lambda t: 20.0 * (t > 0.41))
        assert_allclose(result.y[0, -1], 1 - np.exp(-1.8), atol=100 * TOL)

    @companion_only
    def test_g_is_read_inside_a_span_that_ends_at_jumps(self):
        def end(g, span):
            return solve(relax, span, [0.0], forcing=g, fixed_step=0.05).y[0, -1]

        for span in ((0, 0.25), (0.5, 0.75), (0.75, 0.5)):
            switched = end(lambda t, span=span: float(min(span) < t < max(span)), span)
            assert_allclose(switched, end(lambda t: 1.0, span), rtol=1e-12)

    def test_a_changed_state_is_taken_up(self):
        solver = Solver(relax, 0, [1.0], 1, fixed_step=1 / 1024)
        for step in range(40):
            if step == 20 and not IS_COMPANION:
                solver.y += 1
            solver.step()
        added = 0 if IS_COMPANION else np.exp(-20 * 20 / 1024)
        assert_allclose(solver.y, np.exp(-20 * solver.t) + added, rtol=TOL * 10)

    @unittest.skipIf(IS_COMPANION, "needs the history correction")
    def test_growing_steps_keep_to_the_bound(self):
        solver = Solver(lambda t, y: relax(t, y) + drive(t), 0, [0.0], 9, rtol=1e-12, atol=1e-12)
        while solver.t < 1:
            solver.step()
        first = solver.step_size
        solver.atol = np.asarray(1e-2)
        for n in range(6):
            solver.step()
            self.assertLessEqual(solver.step_size, 2.01 * first * gark_solver.GROWTH**n)
        self.assertGreater(solver.step_size, 1.5 * first)

    def test_limits_on_the_step(self):
        result = solve(relax, (0, 1), [0.0], max_step=0.1, first_step=1e-3)
        self.assertEqual(result.t[1], 1e-3)
        self.assertLess(np.diff(result.t).max(), 0.1 + 1e-9)
        self.assertTrue(solve(relax, (1, 1), [1.0]).success)
        self.assertTrue(solve(relax, (0, 1), []).success)

    def test_failure_keeps_what_was_computed(self):
        result = solve(relax, (0, 2), [0.0], forcing=lambda t: drive(t) if t < 1 else np.nan)
        self.assertFalse(result.success)
        assert_allclose(result.t[-1], 1)
        self.assertTrue(np.isfinite(result.y).all())

    @companion_only
    def test_bad_options(self):
        for name, value in (
            ("forcing", lambda t: [1, 2]),
            ("forcing", lambda t: 1j),
            ("atol", -1),
            ("fixed_step", 0),
        ):
            with self.assertRaisesRegex(ValueError, name):
                solve(relax, (0, 1), [0.0], **{name: value})
        with self.assertWarnsRegex(UserWarning, "forcin"):
            solve(relax, (0, 1), [0.0], forcin=drive)


unittest.main(warnings="error")

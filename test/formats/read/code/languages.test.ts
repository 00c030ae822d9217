import { expect, it } from "vitest";
import { readSource } from "../../../../src/formats/read/index.js";
import { expectMethod, expectRefusal, methods } from "../support.js";

const raw = String.raw;

// prettier-ignore
const programs = [
  ["Fortran's DATA, in fixed form", raw`      SUBROUTINE RK3
      IMPLICIT REAL*8 (A-H,O-Z)
      DIMENSION A(3,3), B(3), C(3)
C     KUTTA
      DATA A /0.D0, .5D0, -1.D0, 2*0.D0, 2.D0,
     1        3*0.D0/
      DATA (B(I),I=1,3) /0.16666 66666 66667D0, .666666666666667D0,
     *   .166666666666667D0/, C(1),C(2),C(3)/0.D0,.5D0,1.D0/
      END`, "kutta"],
  ["a Fortran module", raw`module t
  real(dp), dimension(3,3) :: a
  real(dp) :: b(3), c(0:2)
contains
subroutine init()
  a = 0.0_dp
  a(2,1) = 1.0_8/2; A(3,1:2) = (/ -1.0_dp, &
     ! comment
     & 2.0_dp /)
  b = [1._dp, 4._dp, 1._dp]/6
  c(0) = 0; c(1) = .5; c(2) = 1
end subroutine
end module`, "kutta"],
  ["a packed triangle in Fortran", raw`real(8), parameter :: a(6) = [0.5d0, 0d0, 0.5d0, 0d0, 0d0, 1d0]
real(8), parameter :: b(4) = [1d0, 2d0, 2d0, 1d0]/6d0`, "rk4"],
  ["macros that replace text", raw`#define S 2
#define G 1.0 - sqrt(2.0)/2.0
#define Q(a,b) ((double)(a)/(b))
#if 1
static const double A[S][S] = {{G}, {1 - (G), G}};
#else
static const double A[S][S] = {{0}, {1}};
#endif
static const double b[S] = {1-(G), (G)*Q(2,2)};`, "sdirk"],
  ["Eigen's rows", raw`Eigen::MatrixXd A = Eigen::MatrixXd::Zero(3,3);
Eigen::VectorXd b(3);
A(1,0) = 0.5; A.row(2) << -1, 2, 0;
b << 1.0/6, 2.0/3, 1.0/6;
std::cout << A << std::endl;`, "kutta"],
  ["std::array", raw`static constexpr std::array<std::array<double,3>,3> A{{ {{0,0,0}}, {{.5,0,0}}, {{-1,2,0}} }};
static constexpr std::array<double,3> b{{1./6, 2./3, 1./6}};
const std::vector<double> c = {0, 0.5f, 1.L};`, "kutta"],
  ["C that counts from 1", raw`/* Numerical style, from 1 */
a[2][1] = 0.5; a[3][1] = -1.0; a[3][2] = 2.0;
b[1] = 1.0/6; b[2] = 2.0/3; b[3] = 1.0/6;`, "kutta"],
  ["members of a class", raw`this->a.resize(2,2); this->a.setZero();
this->a(1,0) = Real(2)/3;
this->b = {Real(0.25), (Real)3/4};`, "ralston"],
  ["Java without the first stage", raw`private static final double[] STATIC_C = { 1.0 / 2.0, 1.0 };
private static final double[][] STATIC_A = { { 1.0 / 2.0 }, { -1.0, 2.0 } };
private static final double[] STATIC_B = new double[] { 1.0 / 6.0, 2.0 / 3.0, 1.0 / 6.0 };`, "kutta"],
  ["JavaScript", raw`const rk = { a: [[0,0],[1,0]], b: [1/2, 1/2], c: [0, 1] };`, "heun"],
  ["constants in Rust", raw`impl Method for Kutta {
    const A: [[f64; 3]; 3] = [[0.0; 3], [0.5, 0.0, 0.0], [-1.0, 2.0_f64, 0.0]];
    const B: &'static [f64] = &[1.0 / 6.0, 2.0 / 3.0, 1f64 / 6 as f64];
}`, "kutta"],
  ["a Rust struct", raw`pub fn kutta() -> Tableau {
    Tableau {
        a: vec![vec![], vec![0.5], vec![-1.0, 2.0]],
        b: vec![1.0 / 6.0, 2.0 / 3.0, 1.0 / 6.0],
        c: vec![0.0, 0.5, 1.0],
        order: 3,
    }
}`, "kutta"],
  ["Python's own lists", raw`from fractions import Fraction as F
@dataclass(frozen=True)
class K:
    """Kutta, b = [9, 9]"""
    A: ClassVar[list[list[float]]] = [[0]*3, [F(1,2)] + [0]*2, [-1, 2, 0]]
    b: tuple = tuple(x/6 for x in (1,4,1))`, "kutta"],
  ["comprehensions and tuples", raw`import numpy as np
s = 3
A = [[0]*s for _ in range(s)]
A[1][0] = 0.5
A[2][0], A[2][1] = -1, 2
b = [x/6 for x in [1, 4, 1]]`, "kutta"],
  ["lists as arguments", raw`import numpy as np
rk = ButcherTableau(np.array([[0,0,0],[.5,0,0],[-1,2,0]]), np.array([1/6,2/3,1/6]), np.array([0,.5,1]))`, "kutta"],
  ["a nested dictionary", raw`methods = {
  "heun": {"A": [[0,0],[1,0]], "b": [1/2, 1/2]},
}`, "heun"],
  ["rbind in R", raw`A <- rbind(c(0,0,0), c(1/2,0,0), c(-1,2,0))
b.vec <- c(1,4,1)/6
c <- rowSums(A)`, "kutta"],
  ["entries in R", raw`A <- matrix(0, nrow=3, ncol=3)
A[2,1] <- 1/2
A[3,] <- c(-1,2,0)
b <- c(1,4,1)/6`, "kutta"],
  ["static arrays in Julia", raw`A = @SMatrix T[0 0 0; 1//2 0 0; -1 2 0]
b = SVector{3,Float64}(1//6, 2//3, 1//6)
c = vec(sum(A, dims=2))`, "kutta"],
  ["updates in Julia", raw`A = [0 0; 2 0.0]
A ./= 2
b = [1.0, 1.0]
b .*= 0.5`, "heun"],
  ["LaTeX in a docstring", raw`def step(f, t, y, h):
    r"""Heun.

    .. math::
       \begin{array}{c|cc} 0 & 0 & 0 \\ 1 & 1 & 0 \\ \hline & 1/2 & 1/2 \end{array}
    """
    k1 = f(t, y)
    return y + h/2*(k1 + f(t+h, y+h*k1))`, "heun"],
  ["a table in Fortran comments", raw`C     0 |
C     1 | 1
C     --+--------
C       | 1/2 1/2
      SUBROUTINE HEUN(Y)
      END`, "heun"],
  ["a table in Rust comments", raw`/// 0 |
/// 1 | 1
/// --+--------
///   | 1/2 1/2
pub fn heun() {}`, "heun"],
  ["LaTeX behind #", raw`# \begin{array}{c|cc}
# 0 & 0 & 0 \\
# 1 & 1 & 0 \\ \hline
#  & 1/2 & 1/2
# \end{array}`, "heun"],
  ["LaTeX behind %", raw`% \begin{array}{c|cc}
% 0 & 0 & 0 \\
% 1 & 1 & 0 \\ \hline
%  & 1/2 & 1/2
% \end{array}`, "heun"],
  ["Markdown in comments", raw`# | c | a1 | a2 |
# |---|---|---|
# | 0 | 0 | 0 |
# | 1 | 1 | 0 |
# |   | 1/2 | 1/2 |
import numpy as np`, "heun"],
  ["a macro without brackets", "#define D 3.0 - 1.0\ndouble A[2][2] = {{0}, {(D) / 2}};\ndouble b[2] = {D / 2 - 2, 0.5};", "heun"],
  ["a constant that is used twice", "x = 1/2; A = zeros(3); A(2,1) = x;\nx = 2; A(3,2) = x; A(3,1) = -1; b = [1 4 1]/6;", "kutta"],
  ["a Rust constant that is defined later", "const A: [[f64; 2]; 2] = [[0.0; 2], [C[1], 0.0]];\nconst C: [f64; 2] = [0.0, 1.0];\nconst B: [f64; 2] = [0.5; 2];", "heun"],
  ["setters", "gsl_matrix *A = gsl_matrix_alloc(2, 2);\ngsl_matrix_set(A, 1, 0, 1.0);\nstd::vector<double> b;\nb.push_back(0.5);\nb.push_back(0.5);", "heun"],
  ["a counted loop in C", "double A[2][2] = {{0}, {1}}, b[2] = {1, 1}, c[2] = {0};\nfor (int i = 0; i < 2; i++) {\n b[i] /= 2;\n for (int j = 0; j < i; ++j) c[i] += A[i][j];\n}", "heun"],
  ["a counted loop in MATLAB", "s = 2; g = 1 - sqrt(2)/2; A = zeros(s);\nfor i = 1:s\n A(i,i) = g;\nend\nA(2,1) = 1 - g; b = A(s,:);", "sdirk"],
  ["a counted loop in Fortran", "      A(2,1) = 1.D0\n      DO 10 I = 1, 2\n        B(I) = .5D0\n   10 CONTINUE", "heun"],
  ["a counted loop in Python", "A = np.zeros((2, 2)); b = np.zeros(2)\nfor i in range(2):\n    b[i] = 1/2\nA[1, 0] = 1", "heun"],
  ["closures in Rust", "let a = [[0.0, 0.0], [2.0, 0.0]];\nlet b = [1.0, 1.0];\nlet a = a.map(|row| row.map(|x| T::from_f64(x / 2.0).unwrap()));\nlet b = Some(b.map(|x| x / 2.0));", "heun"],
  ["a pipe in Julia", "function heun(kind::Type{T} = Float64) where T\n A = [0 1; 0 0] |> transpose\n b = [1//2, 1//2] .|> kind\nend", "heun"],
  ["variable templates", "template <typename type>\nconstexpr auto rk_a<heun<type>> = std::array\n{ type(0), type(0), type(1), type(0) };\ntemplate <typename type>\nconstexpr auto rk_b<heun<type>> = std::array\n{ type(0.5), type(0.5) };", "heun"],
  ["constants in Go", "func heun() {\n const a21, c2 = 1., 1.\n const b1, b2 = 1. / 2., 1. / 2.\n}", "heun"],
  ["a flat array that a macro clears", "double *A = (double*) calloc(n*n, sizeof(double));\nArraySetValue(A, n*n, 0.0);\nA[2] = 1.0;\ndouble b[2] = {0.5, 0.5};", "heun"],
  ["numbers that only serve to write A", "a21 = 1\nt = Tableau(a_lower=(np.array([a21]),), b_sol=np.array([0.5, 0.5]))", "heun"],
  ["rows without the first, and weights that end in 0", "a = [[1/2], [-1, 2]]\nb = [1/6, 2/3, 1/6]\nc = [1/2, 1]", "kutta"],
  ["blocks side by side", "A = [0 0; 1 0]; c = [0; 1]; b = [1/2 1/2];\nT = [c A; 0 b];", "heun"],
  ["a dictionary of rows", "import numpy\nrows = {0: None, 1: [1/2], 2: [-1, 2]}\nb = [1/6, 2/3, 1/6]", "kutta"],
  ["rows that are allocated one by one", "double **a = new double*[2];\nfor (int i = 0; i < 2; i++) a[i] = new double[2];\na[1][0] = 1.0;\ndouble b[2] = {0.5, 0.5};", "heun"],
  ["numbers for one stage", "const double A = 0.5, b = 1, c = 0.5;", "midpoint"],
  ["reshape by columns", "A = reshape([0, 1, 0, 0], 2, 2); b = [1 1]/2;", "heun"],
  ["reshape by rows", "A = np.array([0, 0, 1, 0]).reshape(2, 2)\nb = np.full(2, 0.5)", "heun"],
];

it.each(programs)("reads %s", (_, text, method) => expectMethod(text, methods[method]));

// prettier-ignore
const changes = [
  ["a Fortran call", raw`real(8) :: a(2,2), b(2)
a = 0
a(2,1) = 2.d0
call halve(a)
b = (/0.5d0, 0.5d0/)`, /line 4: halve changes a/],
  ["a second name for the array", raw`A = np.array([[0., 0], [2, 0]])
M = A
M[1, 0] = 1
b = np.array([.5, .5])`, /line 3: a change to M may change A/],
  ["an undecided #ifdef", raw`double A[2][2] = {{0,0},{1,0}};
double b[2] = {0.5,0.5};
void f() {
#ifdef IMPLICIT
A[1][1] = 0.5;
#endif
}`, /line 5.*depends on line 4/],
  ["a method that acts in place", raw`Eigen::Matrix2d A; A << 0, 1, 0, 0;
A.transposeInPlace();
Eigen::Vector2d b(0.5, 0.5);`, /line 2: transposeInPlace changes A/],
  ["R's replacement function", raw`A <- matrix(c(0,1,0,0),2,2)
diag(A) <- 0.25
b <- c(.5,.5)`, /line 2: diag changes A/],
  ["a conditional expression", raw`A = np.array([[0,0],[1,0]]) if explicit else np.array([[0,0],[.5,.5]])
b = np.array([.5,.5])`, /line 1.*depends on a condition/],
  ["a loop of unknown length", raw`double A[2][2] = {{0,0},{2,0}};
double b[2] = {1,1};
for (int i = 0; i < n; i++) b[i] /= 2;`, /line 3.*loops are not run/],
  ["a loop over references", raw`std::vector<double> b = {1,1};
double A[2][2] = {{0,0},{1,0}};
for (auto& x : b) x /= 2;`, /line 3: the loop changes b/],
  ["a loop over rows", raw`A = [[0, 0], [2, 0]]
b = [1/2, 1/2]
for row in A:
    row[0] /= 2`, /line 3: the loop changes A/],
  ["a function with !", raw`A = [0 0; 1 0.0]
b = [1.0, 1.0]
normalize!(b, 1)`, /line 3: normalize! changes b/],
  ["a logical IF", raw`real(8) :: a(2,2), b(2)
a = 0.d0; a(2,1) = 1.d0; b = 0.5d0
if (stiff) a(2,2) = 0.5d0`, /line 3.*depends on line 3/],
  ["an address", raw`double A[2][2] = {{0,0},{2,0}};
double b[2] = {.5,.5};
scale(&A[0][0], 4, 0.5);`, /line 3: scale changes A/],
  ["a method of a list", raw`A = [[0,0],[1,0]]
b = [0.25, 0.75]
b.reverse()`, /line 3: reverse changes b/],
  ["a call whose result is unused", raw`A = [[0, 0], [2, 0]]
b = [1/2, 1/2]
fix(A)`, /line 3: fix changes A/],
  ["an if without braces", raw`a[1][0] = 1.0; b[0] = 0.5; b[1] = 0.5;
if (implicit) a[1][1] = 0.5;`, /line 2.*depends on line 2/],
  ["a short-circuit", raw`A = [0 0; 1 0]
b = [1/2, 1/2]
stiff && (A[2,2] = 1/2)`, /line 3.*depends on line 3/],
  ["a call in an unknown language", "a[1][0] = 2\nb = [0.5, 0.5]\nhalve(a)", /line 3: halve changes a/],
  ["an unknown function", raw`A = np.tril(np.array([[9,9],[1,9]]), -1)
b = np.array([.5,.5])`, /line 1.*"tril" is not known/],
];

it.each(changes)("refuses %s, which could change the tableau", (_, text, message) =>
  expectRefusal(text, message),
);

const heun = "A = np.array([[0, 0], [1, 0]])\nb = np.array([0.5, 0.5])\n";

it.each([
  ["y = rk_step(f, y, A, b)", /line 3: rk_step is not run/],
  ["P = np.array([0.3, 0.1, 0.9])", /line 3: P is left out/],
  ["advance(y, 0.4358 * h)", /line 3: the numbers in formulas are left out/],
])("names %s in a warning", (statement, warning) => {
  expect(readSource(heun + statement).warnings.join()).toMatch(warning);
});

it("says nothing of statements that only read", () => {
  const text = `${heun}print(A)\nk2 = f(t + h, y + h * A[1, 0] * k1)\nsolver = Tableau(A, b)`;
  expect(readSource(text).warnings).toBeUndefined();
});

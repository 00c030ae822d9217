const raw = String.raw;

/** A sample of each form: its text, the method that it holds, and how it writes a comment. */
// prettier-ignore
export const samples: Record<string, [string, string, string?]> = {
  "JSON": [`{ "A": [["5/12", "-1/12"], [0.75, 0.25]],\n  "b": ["3/4", "1/4"] }`, "radau", "//"],
  "JSON with a constant": [`{ "format": "gark-tableau/1", "let": { "g": "1-sqrt(2)/2" },\n "base": { "A": [["g"], ["1-g", "g"]], "b": ["1-g", "g"] } }`, "sdirk", "//"],

  "ARKODE printout": [`  A = \n       5.000000000000000e-01  -5.000000000000000e-01  \n       5.000000000000000e-01   5.000000000000000e-01  \n  c =  0.000000000000000e+00   1.000000000000000e+00  \n  b =  5.000000000000000e-01   5.000000000000000e-01  \n`, "lobatto"],
  "ARKODE printout of a pair": [`  A = \n   0.0e+00   0.0e+00  \n   1.0e+00   0.0e+00  \n  c =  0.0e+00   1.0e+00  \n  b =  5.0e-01   5.0e-01  \n  d =  1.0e+00   0.0e+00  \n`, "heunEuler"],
  "ARKODE printout of one stage": [`  A = \n   5.0e-01  \n  c =  5.0e-01  \n  b =  1.0e+00  \n`, "midpoint"],
  "Octave's display": [`A =\n\n   0.5000  -0.5000\n   0.5000   0.5000\n\nb =\n\n   0.5000\n   0.5000\n`, "lobatto"],
  "MATLAB's display in groups": [`A =\n\n  Columns 1 through 3\n\n 0 0 0\n 0.5 0 0\n 0 0.5 0\n 0 0 1\n\n  Column 4\n\n 0\n 0\n 0\n 0\n\nb =\n\n Columns 1 and 2:\n 1/6 1/3\n Columns 3 and 4:\n 1/3 1/6\n`, "rk4"],
  "NumPy printed with wrapped rows": [`[[0.  0.  0.\n  0. ]\n [0.5 0.  0.\n  0. ]\n [0.  0.5 0.\n  0. ]\n [0.  0.  1.\n  0. ]]\n[0.1666666666666667 0.3333333333333333\n 0.3333333333333333 0.1666666666666667]`, "rk4"],
  "SciPy": [`A = np.array([[0, 0, 0], [1/2, 0, 0], [0, 1/2, 0], [0, 0, 1]])\nB = np.array([1/6, 1/3, 1/3, 1/6])`, "rk4"],
  "ARKODE source": [`TABLE(SDIRK, { /* it's L-stable */
  ARKodeButcherTable B = ARKodeButcherTable_Alloc(2, SUNFALSE);
  const sunrealtype g = SUN_RCONST(1.0) - SUNRsqrt(SUN_RCONST(2.0)) / SUN_RCONST(2.0);
  B->q = 2;
  B->c[0] = g;  B->c[1] = SUN_RCONST(1.0);
  B->A[0][0] = B->A[1][1] = g;
  B->A[1][0] = B->c[1] - B->A[1][1]; // the row sum
  B->b[0] = B->A[1][0];
  B->b[1] = g;
  return B;
})`, "sdirk", "//"],
  "ARKODE source without zeros": [`B->A[1][0] = SUN_RCONST(1.0);\nB->b[0] = SUN_RCONST(1.0)/SUN_RCONST(2.0);\nB->b[1] = SUN_RCONST(0.5);\nB->d[0] = SUN_RCONST(1.0);\nB->c[1] = SUN_RCONST(1.0);`, "heunEuler", "//"],
  "PETSc": [`const PetscReal A[2][2] = {\n  {RC(0.0), RC(0.0)},\n  {RC(1.0), RC(0.0)},\n};\nconst PetscReal b[2] = {RC(0.5), RC(0.5)}, bembed[2] = {1.0L, 0.};`, "heunEuler", "//"],
  "C with a macro": [`#define G (1.0 - 1.0/sqrt(2.0))\nstatic const double A[2][2] = {{G, 0}, {1 - G, G}};\nstatic const double b[] = {1 - G, (double)G};`, "sdirk", "//"],

  "NodePy": [`Gauss\n\n 1/2 - sqrt(3)/6 | 1/4              1/4 - sqrt(3)/6\n sqrt(3)/6 + 1/2 | 1/4 + sqrt(3)/6  1/4\n_________________|__________________________________\n                 | 1/2              1/2`, "gauss"],
  "NodePy with blank zeros": [`RK4\nKutta's method\n 0   |\n 1/2 | 1/2\n 1/2 |      1/2\n 1   |           1\n_____|____________________\n     | 1/6  1/3  1/3  1/6`, "rk4"],
  "NodePy pair": [` 0   |\n 1   | 1\n_____|__________\n     | 1/2  1/2\n     | 1`, "heunEuler"],
  "NodePy floats": [` 0.000 | 0.500 -0.500\n 1.000 | 0.500  0.500\n_______|______________\n       | 0.500  0.500`, "lobatto"],
  "text typed loosely": [`0 |\n1/2 | 1/2\n1/2 | 0 1/2\n1 | 0 0 1\n---\n| 1/6 1/3 1/3 1/6`, "rk4"],
  "text with box lines and a symbol": [`γ │ γ\n1 │ 1 - γ   γ\n──┼──────────\n  │ 1 - γ   γ\n\nwhere γ = 1 - √2/2 ≈ 0.29. It is L-stable.`, "sdirk"],
  "CSV with c in the last column": [`a1,a2,c\n0,0,0\n1,0,1\n0.5,0.5,`, "heun"],
  "text with labels": [`0 | 0 0\n1 | 1 0\n--+----\nb̂ | 1 0\nb | ½ ½`, "heunEuler"],
  "text with decimal commas": [`0 | 0,5 -0,5\n1 | 0,5  0,5\n--+---------\n  | 0,5  0,5`, "lobatto"],
  "text in a comment": [`%%% 0 |  0    0\n%%% 1 |  1    0\n%%% -------------\n%%%   | 1/2  1/2   High-order = 2\n%%%   |  1    0    Low-order = 1`, "heunEuler", "%%%"],
  "text in a C comment": [`/*\n * 0 | 1/4 -1/4\n * 2/3 | 1/4 5/12\n * ------\n *     | 1/4 3/4\n */\nint steps[2];`, "radauIA", "//"],

  "NodePy's LaTeX": [raw`\begin{align}
\begin{array}{c|cc}
 &  & \\
1 & 1 & \\
\hline
 & \frac{1}{2} & \frac{1}{2}\\
 & 1 & 
\end{array}
\end{align}`, "heunEuler", "%"],
  "LaTeX with orders": [raw`\renewcommand{\arraystretch}{1.5}
\begin{array}{r|cc} 0 & 0 & 0 \\ 1 & 1 & 0 \\ \hline 2 & \frac12 & \dfrac 1 2 \\ 1 & 1 & 0 \end{array}`, "heunEuler", "%"],
  "LaTeX vmatrix": [raw`\begin{vmatrix} 0 \\ \\ 1 & 1 \\ \\ & \frac{1}{2} & {1 \over 2} \end{vmatrix}`, "heun", "%"],
  "LaTeX with a symbol": [raw`\[ \begin{array}{c|cc}
\gamma & \gamma \\[2pt]
1 & 1-\gamma & \gamma \\ \hline & & \\[-8pt]
 & 1-\gamma & \gamma
\end{array}, \qquad \gamma = 1-\tfrac{\sqrt2}{2}. \]`, "sdirk", "%"],
  "LaTeX tabular": [raw`\begin{tabular}{@{}c|*{2}{r}@{}} \toprule
$\frac13$ & $\frac{5}{12}$ & $-\frac1{12}$ \\ % first stage
$1$ & $\phantom{-}\frac34$ & $2.5\times10^{-1}$ \\ \midrule
$b^T$ & $\nicefrac{3}{4}$ & \multicolumn{1}{c}{0{,}25} \\ \bottomrule \end{tabular}`, "radau", "%"],
  "LaTeX with labels": [raw`\begin{array}{|c|c|c|} \hline 0 & 0 & 0 \\ \hline 1 & 1 & 0 \\ \hline \hat{b}_i & 1 & 0 \\ \hline b_i & 1/2 & 1/2 \\ \hline \end{array}`, "heunEuler", "%"],
  "LaTeX matrices": [raw`$A = \begin{pmatrix} \frac{5}{12} & -\frac{1}{12} \\ \frac34 & \frac14 \end{pmatrix}, \quad b^T = \left(\frac34, \frac14\right)$`, "radau", "%"],
  "LaTeX entry by entry": [raw`\begin{align*} a_{21} &= 1, & b_1 &= \frac12, \\ b_2 &= \frac12, & \hat b_1 &= 1 \end{align*}`, "heunEuler", "%"],
  "Wikipedia": [raw`{\displaystyle {\begin{array}{c|cc}{\frac {1}{2}}-{\frac {\sqrt {3}}{6}}&{\frac {1}{4}}&{\frac {1}{4}}-{\frac {\sqrt {3}}{6}}\\{\frac {1}{2}}+{\frac {\sqrt {3}}{6}}&{\frac {1}{4}}+{\frac {\sqrt {3}}{6}}&1/4\\\hline &1/2&1/2\\\end{array}}}`, "gauss", "%"],

  "MATLAB": [`A = [(5/12),(-1/12);(3/4),(0.25E0)];\nb = [(3/4),(1/4)];\nc = [(1/3),1]';`, "radau", "%"],
  "MATLAB with slices": [`function [A,b,c] = radau()\nA = [ 5/12  -1/12; ... it's stiffly accurate\n      .75    .25];\nb = A(end,:);\nc = sum(A,2);\nend`, "radau", "%"],
  "MATLAB entry by entry": [`a = zeros(2,2); a(2,1) = 1; b = [1/2 1/2]; bstar = [1 0];`, "heunEuler", "%"],
  "MATLAB with arithmetic": [`s = 4; A = zeros(s); A(2,1) = 1/2; A(3,:) = [0 1/2 0 0]; A(4,1:3) = [0 0 1];\nb = 1/6*[1; 2; 2; 1]; b = b(:)'; c = A*ones(s,1);`, "rk4", "%"],
  "MATLAB transposed": [`r = sqrt(3)/6;\nA = [1/4 1/4 + r\n 1/4 - r 1/4]';\nb = [1 1]/2`, "gauss", "%"],
  "NumPy": [`import numpy as np\nrk_A = np.array([[5*one/12, -one/12],\n   [3/4, 1\n / 4]], dtype=np.float64)\nrk_b = numpy.asarray(rk_A[-1, :])\nrk_c = np.sum(rk_A, axis=1)`, "radau"],
  "NumPy with blanks at signs": [`s = np.sqrt(3)\nself.A = np.array([[1/4, 1/4 -s/6], [1/4 +s/6, 2**-2]])\nself.b = np.array((.5, .5))\nm = Method(A=self.A, b=self.b, name="it's Gauss")`, "gauss"],
  "NumPy entry by entry": [`A = np.zeros((2, 2))\nA[1, 0] = 1\nb = np.ones(2) / 2\nb_hat = [1, 0]`, "heunEuler"],
  "NumPy printed": [`[[ 0.5 -0.5]\n [ 0.5  0.5]]\n[0.5 0.5]\n[0. 1.]`, "lobatto"],
  "Python dictionary": [`{'A': [[0, 0], [1, 0]], 'b': [0.5, 0.5], 'bhat': [1, 0]}`, "heunEuler"],
  "Julia": [`A = [5//12 -1//12; 3//4 1//4]\nb = [3//4, 1//4]`, "radau"],
  "Julia with blanks": [`function Heun(::Type{T} = Float64) where {T}\n  A = [\n    0 0\n    1 // 1 0\n  ]\n  c = [0; 1]\n  α = [\n 1 // 2,\n 1 // 2,\n]\n  αEEst = [1; 0]\n  A = map(T, A)\n  return Tableau(A, c, α, 2, αEEst = αEEst)\nend`, "heunEuler"],
  "Julia with juxtaposition": [`sq3 = √3\nA = [1//4 1//4 - 1/2sq3\n (3 + 2sq3)/12 big"0.25"]\nb = @big [1//2, 1//2]`, "gauss"],
  "Julia in one matrix": [`[1//3 5//12 -1//12; 1 3//4 1//4; 3 3//4 1//4]`, "radau"],
  "Mathematica": [raw`RK[{{1/4,1/12 (3-2 Sqrt[3])},{1/12 (3\[Minus]-2 Sqrt[3]),1/4}}, (* b *) {1/2,5.${"`"}20.*^-1}, {1/6 (3-Sqrt[3]),1/2+Cos[\[Pi]/6]/3}]`, "gauss", "(*"],
  "Integreat without weights": [`RK[{{1-1/Sqrt[2],0},{1/Sqrt[2],1-1/2 Csc[Pi/4]}}]`, "sdirk", "(*"],
  "Integreat's pair": [`RK[RK[{{0,0},{1,0}}, {1/2,1/2}], {1,0}]`, "heunEuler", "(*"],
  "NDSolve": [`amat = {{1/2}, {0, 1/2}, {0, 0, 1}};\nbvec = {1/6, 1/3, 1/3, 1/6};\ncvec = {1/2, 1/2, 1};`, "rk4", "(*"],
  "NDSolve with an error vector": [`{{{1}}, {1/2, 1/2}, {1}, {-1/2, 1/2}}`, "heunEuler", "(*"],

  "Fortran": [`real(dp), parameter :: a(2,2) = reshape([5._dp/12, .75_dp, &\n  -1._dp/12, .25_dp], [2, 2])\nreal(dp), parameter :: b(2) = (/ .75d0, .25d0 /)`, "radau", "!"],
  "Rust": [`let mut a = [[0.0; 2]; 2];\na[1][0] = 1.0;\nlet b = vec![0.5, 0.5];`, "heun", "//"],
  "R": [`A <- matrix(c(5/12, -1/12,\n  3/4, 1/4), nrow = 2, byrow = TRUE)\nb <- A[2, ]`, "radau"],
  "YAML": [`A:\n  - [5/12, -1/12]\n  - [0.75, 0.25]\nb:\n  - 3/4\n  - 1/4`, "radau"],

  "Verner": [`#  NODES\n#  -----\nc[1] = 0\nc[2] = 1\n#  *******\na[2, 1] = .1e1\nb[1] = 1/\n  2\nb[2] = 1\n  /2\nbh[1] = 1\nbh[2] = 0\n#  Stages for the interpolant\nc[3] = 1\na[3,1] = 1/2\na[3,2] = 1/2\nbi2[1,1] = 1`, "heunEuler"],
  "Stone": [`c[2]=1,\na[2,1]=1,\nb[1]=1/2, b[2]=1/2,\nb*[1]=1,\nb*[2]=0.`, "heunEuler"],
  "list with decimal commas": [`a[1,1] = 0,5\na[1,2] = -0,5\na[2,1] = 0,5\na[2,2] = 0,5\nb[1] = 0,5\nb[2] = 0,5`, "lobatto"],
  "numbered scalars": [`a21 = 1/2; a32 = a21; a43 = 1\nb1 = b4 = 1/6\nb2 = 1/3, b3 = 1/3\nc2 = 1/2`, "rk4"],
  "Feagin": [`   THE COEFFICIENTS OF RK2(1)\n\n  k\t    a[k]\n\n  0    0.000\n  1    1.000\n\n  k\t    c[k]\n\n  0    0.500\n  1    0.500\n\n k   j\t  ß[k,j] \n\n 1    0    1.000\n\n The estimate is  (1/2)  h ( f(t1,x1)-f(t0,x0) )`, "heun"],

  "CSV": [`1/3,5/12,-1/12\n1,3/4,1/4\n,3/4,1/4`, "radau"],
  "CSV with a heading and labels": [`c,a1,a2\n0,,\n1,1,\nb,"0,5","0,5"\nbHat,1,`, "heunEuler"],
  "CSV with semicolons": [`0;0,5;-0,5\n1;0,5;0,5\n;0,5;0,5`, "lobatto"],
  "CSV with a filler": [`0,0,0\n1,1,0\n0,0.5,0.5\n0,1,0`, "heunEuler"],
  "CSV in labelled blocks": [`A,5/12,-1/12\n,3/4,1/4\nb,3/4,1/4\nc,1/3,1`, "radau"],
  "CSV without c": [`5/12,-1/12\n3/4,1/4\nb,3/4,1/4`, "radau"],
  "CSV files joined": [`0,0\n1,0\n0.5\n0.5\n0\n1\n1\n0\n`, "heunEuler"],
  "spreadsheet paste": [`\t0\n\t1/2\t1/2\n\t1/2\t\t=1/2\n\t1\t\t\t1\n\t\t1/6\t1/3\t1/3\t1/6`, "rk4"],
  "spreadsheet with radicals": [`1/2 - sqrt(3)/6\t1/4\t=1/4-SQRT(3)/6\n1/2 + sqrt(3)/6\t1/4 + sqrt(3)/6\t1/4\n\t1/2\t1/2`, "gauss"],
  "CSV from pandas": [`,0,1,2\n0,0,0,0\n1,1,1,0\n2,,0.5,0.5`, "heun"],
  "CSV with numbered columns": [`,1,2\n0,0,0\n1,1,0\n,0.5,0.5`, "heun"],
  "a sentence": [`c = (1/3, 1), A = (5/12, -1/12; 3/4, 1/4), b = (3/4, 1/4).`, "radau"],
  "a list with bullets": [`- a21 = 1\n- b = (1/2, 1/2)\n- bHat = (1, 0)`, "heunEuler"],
  "text without nodes, and with remarks": [`||\n|| 1\n++--------\n|| 1   0    embedded\n|| 1/2 1/2  weights`, "heunEuler"],
  "LaTeX with a heading": [raw`\begin{tabular}{c|cc} $c$ & \multicolumn{2}{c}{$A$} \\ \hline 0 \\ 1 & 1 \\ \hline & 1/2 & 1/2\end{tabular}`, "heun", "%"],
  "Markdown": [`| c | A | |\n|---|---|---|\n| 1/3 | 5/12 | -1/12 |\n| 1 | 3/4 | 1/4 |\n| | 3/4 | 1/4 |`, "radau"],
  "paste from a PDF": [`0\n1/2 1/2\n1/2 0 1/2\n1 0 0 1\n1/6 1/3 1/3 1/6`, "rk4"],
};

// Seeded programs that set A and b, and then change them in ways that the reader must follow or refuse.

/** In a template, I and J are subscripts, K a count, X and Y numbers, and # makes a name unique. */
// prettier-ignore
export const languages = {
  python: {
    first: 0,
    start: [
      "import numpy as np\nA = np.array([[X, X, X], [X, X, X], [X, X, X]])\nb = np.array([X, X, X])",
      "import numpy as np\nA = [[X, X, X], [X, X, X], [X, X, X]]\nb = [X, X, X]",
      "import numpy as np\nA = np.zeros((3, 3))\nA[0, 0] = X\nA[1, :2] = [X, X]\nA[2] = (X, X, X)\nb = np.ones(3) * X",
    ],
    steps: [
      "A[I][J] = X", "A[I][J] += X", "b[I] *= X", "b[-1] -= A[I][J]", "b[I] = g * X", "g = g / 2 + X", "g = X", "g **= 2",
      "b = b[::-1]", "b[:2] = [X, Y]", "b[1:] = b[:2]", "b[::2] = [X, Y]", "b = A[I]", "b = list(A[-1])", "A[I] = b", "b[I], b[J] = b[J], b[I]",
      "A[I], A[J] = A[J], A[I]", "A = np.array(A)", "A = np.array(A).T", "A = np.transpose(A)", "b = np.array(b) / X", "b = np.array(b) * np.array(b)",
      "A = np.array(A).reshape(9)[::-1].reshape(3, 3)", "A = np.array(A) + np.array(b)", "A = np.array(A) - np.eye(3) * g", "b = np.sum(A, axis=0)", "b = np.array(A)[:, I]",
      "b = np.flip(b)", "A = np.flip(A)", "A = np.array(A)[::-1]", "A = np.cumsum(A, axis=1)", "b = np.append(b[1:], X)", "b = np.diag(A).copy()",
      "v# = b\nv#[I] = X", "v# = b.copy()\nv#[I] = X", "v# = b[:]\nv#[I] = X", "v# = A[I]\nv#[J] += X", "v# = A.copy()\nv#[I][J] = X", "v# = b\nb[I] += X\nb = v#",
      "v# = {'w': b}\nv#['w'][I] = X", "v# = (A, b)\nv#[1][I] = X", "v# = b[I]\nb[I] += X\nb[J] = v#",
      "for i in range(3):\n    b[i] /= X", "for i in range(1, 3):\n    for j in range(i):\n        A[i][j] += b[j]", "for i in range(2, -1, -1):\n    g += b[i]",
      "for row in A:\n    row[I] *= X", "for i, x in enumerate(b):\n    A[i][J] += x", "for i in range(3):\n    if i == I:\n        continue\n    b[i] += X",
      "for i in range(3):\n    if i > I:\n        b[i] += X\n    else:\n        b[i] -= Y", "for i in (1, 1, 1):\n    b[i] += X", "n# = 0\nwhile n# < K:\n    b[n#] += X\n    n# += 1",
      "i = 0\nfor i in range(K):\n    pass\nb[i] += X", "b = [x * X for x in b]", "b = [b[i] for i in range(3) if i != I] + [X]", "if g > X:\n    b[I] += Y", "if K == 2:\n    b[I] += X\nelse:\n    b[J] += Y",
      "b[I] += X if K > 1 else Y", "b[I] += -X ** 2", "b[I] += 2 ** -K", "b[I] += 7 // K", "b[I] += 7 % K", "b[I] += int(X)", "b[I] += round(X)", "b[I] += abs(X)",
      "def f#(w):\n    w[I] += X\nf#(b)", "def f#(w):\n    w = [X, X, X]\n    return w\nf#(b)", "def f#(x, y=X):\n    return x * y\nb[I] = f#(g)", "def f#():\n    b[I] += X\nf#()",
      "def f#():\n    b[I] += X", "def f#():\n    global g\n    g = X\nf#()\nb[I] += g", "def f#():\n    g = X\n    return g\nb[I] += f#() + g", "f# = lambda x: x + g\ng = X\nb[I] += f#(Y)",
      "def print_f#(w):\n    w[I] = X\nprint_f#(b)", "def f#(w):\n    return w\nf#(b)[I] = X", "try:\n    b[I] += X\nexcept ValueError:\n    pass", "b = sorted(b)", "np.asarray(b).sort()",
    ],
  },
  c: {
    first: 0,
    start: [
      "double A[3][3] = {{X, X, X}, {X, X, X}, {X, X, X}};\ndouble b[3] = {X, X, X};",
      "double A[3][3] = {{X}, {X, X}, {X, X, X}}, b[] = {X, X, X};",
      "double A[3][3] = {X, X, X, X, X, X, X}, b[3] = {0};\nb[0] = X; b[2] = b[1] = X;",
    ],
    steps: [
      "A[I][J] = X;", "A[I][J] += X;", "b[I] *= X;", "b[2] -= A[I][J];", "b[I] = g * X;", "g = g / 2 + X;", "g = X;", "g++;", "b[I]++;", "--A[I][J];",
      "b[I] += g++;", "b[I] += (g = X);", "b[I] += X, b[J] -= Y;", "*b += X;", "*(b + I) = X;", "**A = X;", "b[I] += (int)(X);", "b[I] += (double)K / 7;", "b[I] += K / 7.0f * 0 + 1e-1;",
      "int n# = X;\nb[I] += n#;", "int n# = 7, m# = K + 1;\nb[I] += n# / m#;", "b[I] += 7 % K;", "b[I] += 6 ^ K;", "b[I] += 010;", "b[I] += K > 1 ? X : Y;", "b[I] += pow(X, 2) - sqrt(K);", "b[I] += fabs(X);",
      "double *p# = b;\np#[I] = X;", "double *p# = b + 1;\np#[1] += X;", "double *p# = A[I];\n*p# = X;", "double *p# = &g;\n*p# = X;\nb[I] += g;", "const double *p# = A[I];\nA[I][J] += X;\nb[0] += p#[J];",
      "double t# = b[I];\nb[I] = b[J];\nb[J] = t#;", "memcpy(b, A[I], sizeof b);", "memset(b, 0, sizeof(double));", "{\n  double g = X;\n  b[I] += g;\n}\nb[J] += g;", "{\n  double b[3] = {0};\n  b[I] = X;\n  g += b[I];\n}",
      "for (int i = 0; i < 3; i++) b[i] /= X;", "for (int i = 1; i <= 2; ++i)\n  for (int j = 0; j < i; j++) A[i][j] += b[j];", "for (int i = 2; i >= 0; i--) g += b[i];", "for (int i = 0; i < 3; i += 2) b[i] += X;",
      "for (int i = 0; i < 3; i++) {\n  if (i == I) break;\n  b[i] += X;\n}", "for (int i = 0; i < 3; i++) {\n  if (i > I) b[i] += X;\n  else b[i] -= Y;\n}", "for (int i = 0; i < 3; i++) {\n  b[i] += X;\n  i++;\n}",
      "int n# = 0;\nwhile (n# < K) b[n#++] += X;", "int n# = 0;\nb[n#++] += X;\nb[n#++] += Y;", "int n#;\nfor (n# = 0; n# < 2; n#++) g += X;\nb[n#] += g;", "do b[I] += X; while (0);", "if (g > X) b[I] += Y;", "if (K == 2) b[I] += X; else b[J] += Y;",
      "switch (K) {\ncase 1: b[I] += X;\ncase 2: b[J] += Y; break;\n}", "goto l#;\nb[I] += X;\nl#: g += Y;", "#define M# X + Y\nb[I] += 2 * M#;", "#define M#(x) x * x\nb[I] += M#(1.0 + Y);", "#if K > 1\nb[I] += X;\n#endif", "/* b[I] = X; */ // b[J] = Y;",
      "void f#(double *w) { w[I] += X; }§f#(b);", "void f#(double w) { w += X; }§f#(b[I]);", "void f#(double *w) { *w = X; }§f#(&g);\nb[I] += g;", "double f#(double x) { return x * X; }§b[I] = f#(g);",
      "void print_f#(double M[3][3]) { M[I][J] = X; }§print_f#(A);", "double f#(double *w) { w[I] += X; return Y; }§g = f#(b);", "double f#(void) { static double n = X; n += 1; return n; }§b[0] += f#();\nb[1] += f#();",
    ],
  },
  octave: {
    first: 1,
    start: [
      "A = [X, X, X; X, X, X; X, X, X];\nb = [X, X, X];",
      "A = [X X X\n     X X X\n     X X X];\nb = [X; X; X]';",
      "A = zeros(3);\nA(1,1) = X; A(2,1:2) = [X, X]; A(3,:) = [X, X, X];\nb = ones(1,3) * X;",
    ],
    steps: [
      "A(I,J) = X;", "A(I,J) = A(I,J) + X;", "b(I) *= X;", "b(end) = b(end-1) - A(I,J);", "b(I) = g * X;", "g = g / 2 + X;", "g = X;", "A(K+3) = X;", "A(:,I) = b';", "A(I,:) = b;",
      "b = b(end:-1:1);", "b = fliplr(b);", "b = flipud(b);", "A = fliplr(A);", "b([1 3]) = [X, Y];", "b = b([2 3 1]);", "b = A(I,:);", "b = A(:,I)';", "A = A';", "A = A.';", "A = A .* A;", "A = A * A;", "b = b * A;", "b = (A * b')';",
      "b = b .^ 2;", "A = A .^ 2;", "b = 1 ./ (b + 9);", "b = b ./ (b + 9);", "A = A + b;", "A = A + g * eye(3);", "A = A + ones(3);", "A = A + diag(b);", "A = A + diag([X, Y], -1);", "A = tril(A);", "b = sum(A);", "b = sum(A, 2)';", "b = cumsum(b);", "b = diag(A)';",
      "A = reshape(A', 3, 3);", "A = reshape(A(:), 3, 3)';", "A = [A(2:3,:); b];", "A = [A(:,2:3), b'];", "A = [b; b; b];", "A = [b', b', b'];", "b = [b(2:end), X];", "b(I) = []; b(3) = X;", "b(2:3) = b(1:2);", "A(2:3,1:2) = [X, Y; Y, X];", "A(:) = X;", "b(:) = X;",
      "b = [X -Y g];", "b = [X - Y, g, -g];", "b = [g (Y) g];", "b(I) = b(I) - X^2;", "b(I) = b(I) + 2^-K;", "b(I) = b(I) + K \\ 3;", "b = b + (1:3) / 7;", "b = b + (0:0.5:1);", "b(I) = b(I) + round(X);", "b(I) = b(I) + length(A) + size(b, 2) + numel(A);", "b(I) = b(I) + size(b, 1);",
      "v# = b; v#(I) = X;", "v# = A; A(I,J) = X; A = v#;", "v#.w = b; v#.w(I) = X; b = v#.w;", "[g, b(I)] = deal(X, Y);", "% b(I) = X;", "%{\nb(I) = X;\n%}",
      "for i = 1:3\n  b(i) = b(i) / X;\nend", "for i = 2:3\n  for j = 1:i-1\n    A(i,j) = A(i,j) + b(j);\n  end\nend", "for i = 3:-1:1, g = g + b(i); end", "for x = b\n  g = g + x;\nend", "i = 1;\nfor i = 1:K\nend\nb(i) = b(i) + X;",
      "for i = 1:3\n  if i == I\n    break\n  end\n  b(i) = b(i) + X;\nend", "for i = 1:3\n  if i > I\n    b(i) = b(i) + X;\n  elseif i == 1\n    g = g + Y;\n  else\n    b(i) = -b(i);\n  end\nend",
      "n# = 1;\nwhile n# <= K\n  b(n#) = b(n#) + X; n# = n# + 1;\nend", "if g > X\n  b(I) = Y;\nend", "switch K\n  case 1\n    b(I) = b(I) + X;\n  otherwise\n    b(J) = b(J) + Y;\nend",
      "f# = @(x) x + g;\ng = X;\nb(I) = f#(Y);", "function w = f#(w)\n  w(I) = w(I) + X;\nend§b = f#(b);", "function w = f#(w)\n  w(I) = X;\nend§f#(b);", "function [u, v] = f#(x)\n  u = x + X; v = Y;\nend§g = f#(g);", "eval('b(I) = X;');",
    ],
  },
};

/** `definitions` stand before `body`, which in C belongs inside a function. */
export function program(language, seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  const below = (n) =>
    Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * n);
  const { first, start, steps } = languages[language];
  const number = () => {
    const size = below(2)
      ? `${1 + below(19)}.0/${[3, 7, 11][below(3)]}`
      : `${below(3)}.${1 + below(98)}`;
    return `(${below(3) ? "" : "-"}${size})`;
  };
  const filled = (template, k) => {
    const fixed = { I: first + below(3), J: first + below(3), K: 1 + below(3) };
    return template
      .replace(/\b[IJK]\b/g, (letter) => fixed[letter])
      .replace(/\b[XY]\b/g, number)
      .replace(/(?<=\w)#/g, `x${seed}x${k}x`);
  };
  const scalar = { python: "g = X", c: "double g = X;", octave: "g = X;" }[language];
  const changes = Array.from({ length: 1 + below(3) }, () => steps[below(steps.length)]);
  // The last statement shows a wrong g.
  const last = { python: "A[0][0] += g", c: "A[0][0] += g;", octave: "A(1,1) = A(1,1) + g;" }[
    language
  ];
  const parts = [start[below(start.length)], scalar, ...changes, last]
    .map(filled)
    .map((text) => text.split("§"));
  return {
    definitions: parts.flatMap((part) => part.slice(0, -1)).join("\n"),
    body: parts.map((part) => part.at(-1)).join("\n"),
    changes,
  };
}

// Polynomial interpolation in double precision.

/** ℓ_j(x) for each Lagrange polynomial of the nodes. */
export const lagrangeValues = (nodes: readonly number[], x: number): number[] =>
  nodes.map((node, j) =>
    nodes.reduce(
      (value, other, m) => (m === j ? value : (value * (x - other)) / (node - other)),
      1,
    ),
  );

/** Σ |ℓ_j(x)|: how much the interpolant at x magnifies errors in the values. */
export const lebesgueFunction = (nodes: readonly number[], x: number): number =>
  lagrangeValues(nodes, x).reduce((sum, value) => sum + Math.abs(value), 0);

/** How much more than on the nodes 0, −1, −2, … extrapolation to 1 magnifies errors, roughly. */
export const magnification = (nodes: readonly number[]): number =>
  lebesgueFunction(nodes, 1) / 2 ** nodes.length;

/** Row j holds the coefficients of ℓ_j, in ascending powers. */
export const lagrangeCoefficients = (nodes: readonly number[]): number[][] =>
  nodes.map((node, j) =>
    nodes.reduce(
      (p, other, m) =>
        m === j ? p : [...p, 0].map((a, i) => ((p[i - 1] ?? 0) - other * a) / (node - other)),
      [1],
    ),
  );

/** Extrema of a Chebyshev polynomial on [low, high]: interpolation on them is well conditioned. */
export function chebyshevNodes(count: number, low: number, high: number): number[] {
  const share = (k: number): number => (1 - Math.cos((Math.PI * k) / (count - 1))) / 2;
  return Array.from({ length: count }, (_, k) => low + (high - low) * share(k));
}

/** The nodes, each as far as it can be from those before it. Newton's form is then stable. */
export function lejaOrder(nodes: readonly number[]): number[] {
  const rest = [...nodes].sort((a, b) => a - b);
  const chosen = rest.splice(0, 1);
  const distance = (x: number): number => chosen.reduce((p, y) => p * Math.abs(x - y), 1);
  while (rest.length > 0) chosen.push(rest.sort((a, b) => distance(a) - distance(b)).pop()!);
  return chosen;
}

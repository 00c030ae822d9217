/** Input past one of these is refused. docs/reference/limits.md lists them. */
export const limits = Object.freeze({
  /** Bytes in a tableau file. 64 full stages of 60 digits take 270,000. */
  fileSize: 2_000_000,
  /** Lines in a tableau file that is not JSON. One coefficient a line needs 4,300. */
  fileLines: 100_000,
  /** Characters in one expression. It holds several numbers of the greatest length. */
  expressionLength: 100_000,
  /** Depth of brackets and of stacked signs or powers. It guards the call stack. */
  nesting: 64,
  /** Magnitude of a power, or of the exponent in a decimal. `9^9^9` has 370 million digits. */
  exponent: 1000,
  /**
   * Decimal digits in the numerator or denominator of a number that is read. Reducing it costs
   * their square.
   */
  digits: 10_000,
  /** Significant digits in an exported coefficient. Quadruple precision needs 36. */
  writtenDigits: 1000,
  /** Feagin's method of order 14 has 35. */
  stages: 64,
  /** Order p needs p + 1. */
  nodes: 32,
  /** Equations given with --require. A conflict takes many solves to locate. */
  requirements: 200,
  /** Free symbols in a family that is written out. Each entry may hold them all. */
  familyDimension: 200,
  /** Nodes, and free parameters, in a search for the smallest error. Each adds a dimension. */
  searchNodes: 16,
  searchParameters: 40,
  /** Nodes in a search that has requirements, or parameters in the base. They become symbols. */
  symbolicSearchNodes: 5,
  /**
   * Degree over the rationals of the field that holds all entries. A product costs its square.
   * Gauss with 7 stages fits.
   */
  fieldDegree: 64,
  /** Operations in a row in one expression, such as the terms of a sum. It guards the call stack. */
  chain: 1000,
  /**
   * Products of 64-bit words, or their like, spent on evaluating one tableau or expression. That
   * is about a second, on any machine alike.
   */
  work: 400_000_000,
  /** Free parameters in one expression. A family may have as many. */
  parameters: 200,
  /** Power of one parameter in a formula that is read. No root has a higher degree. */
  formulaDegree: 100,
  /** Terms in a formula with free parameters. n symbolic nodes take n! terms, so seven fit. */
  formulaTerms: 20_000,
  /** Largest k, and largest number of series terms, in an analysis. Coefficients grow with each. */
  seriesTerms: 100,
  /**
   * Vertices in the rooted trees that are tested. A higher order is reported as a lower bound.
   * Trees nearly triple with each order.
   */
  treeOrder: 15,
  /** The same for the coloured trees of y′ = f(y) + g(t). These grow faster. */
  colouredTreeOrder: 10,
  /** Bytes in a problem file, or in a matrix file that it names. It must fit one string. */
  problemFileSize: 400_000_000,
  /** Numbers, names and operations in one formula of a problem file. It runs at every node. */
  timeFormulaParts: 2000,
  /** Jumps and kinks that are located in the formulas of a problem file. Each ends a step. */
  switches: 100_000,
  /** Unknowns in a problem. A vector takes 40 MB. */
  unknowns: 5_000_000,
  /** Its factors must fit in memory. */
  heatSinkUnknowns: 700_000,
  /** Work grows with the square of the cells. */
  advectionCells: 100_000,
  /** Stored entries in the factors of one matrix. They take 2 GB, or 4 GB if complex. */
  factorEntries: 240_000_000,
  /** Steps in one integration. A mistyped count would run for days. */
  steps: 100_000_000,
  /** Step counts in one study. Each is a run. */
  stepCounts: 200,
  /** Numbers in a trajectory that is kept. They take 160 MB. */
  trajectoryValues: 20_000_000,
});

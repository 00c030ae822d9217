/** Input past one of these is refused. docs/reference/limits.md gives the reasons. */
export const limits = Object.freeze({
  /** Bytes in a tableau file. */
  fileSize: 2_000_000,
  /** Lines in a tableau file that is not JSON. */
  fileLines: 100_000,
  /** Characters in one expression. */
  expressionLength: 100_000,
  /** Depth of brackets and of stacked signs or powers. */
  nesting: 64,
  /** Magnitude of a power, or of the exponent in a decimal. */
  exponent: 1000,
  /** Decimal digits in the numerator or denominator of a number that is read. */
  digits: 10_000,
  /** Significant digits in an exported coefficient. */
  writtenDigits: 1000,
  stages: 64,
  nodes: 32,
  /** Equations given with --require. */
  requirements: 200,
  /** Free symbols in a family that is written out. */
  familyDimension: 200,
  /** Nodes, and free parameters, in a search for the smallest error. */
  searchNodes: 16,
  searchParameters: 40,
  /** Nodes in a search that has requirements, or parameters in the base. */
  symbolicSearchNodes: 5,
  /** Degree over the rationals of the field that holds all entries. */
  fieldDegree: 64,
  /** Operations in a row in one expression, such as the terms of a sum. */
  chain: 1000,
  /** Products of 64-bit words, or their like, spent on evaluating one tableau or expression. */
  work: 400_000_000,
  /** Free parameters in one expression. */
  parameters: 200,
  /** Power of one parameter in a formula that is read. */
  formulaDegree: 100,
  /** Terms in a formula with free parameters. */
  formulaTerms: 20_000,
  /** Largest k, and largest number of series terms, in an analysis. */
  seriesTerms: 100,
  /** Vertices in the rooted trees that are tested. A higher order is reported as a lower bound. */
  treeOrder: 15,
  /** The same for the coloured trees of y′ = f(y) + g(t). */
  colouredTreeOrder: 10,
  /** Bytes in a problem file, or in a matrix file that it names. */
  problemFileSize: 400_000_000,
  /** Numbers, names and operations in one formula of a problem file. */
  timeFormulaParts: 2000,
  /** Jumps and kinks that are located in the formulas of a problem file. */
  switches: 100_000,
  /** Unknowns in a problem. */
  unknowns: 5_000_000,
  heatSinkUnknowns: 700_000,
  advectionCells: 100_000,
  /** Stored entries in the factors of one matrix. */
  factorEntries: 240_000_000,
  /** Steps in one integration. */
  steps: 100_000_000,
  /** Step counts in one study. */
  stepCounts: 200,
  /** Numbers in a trajectory that is kept. */
  trajectoryValues: 20_000_000,
});

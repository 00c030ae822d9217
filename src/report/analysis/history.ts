// The section on the history correction.
import type { Matrix } from "../../algebra/matrices/matrix.js";
import type { HistoryAnalysis } from "../../analysis/history/analysis.js";
import { CHECK_DIGITS } from "../../analysis/history/check.js";
import type { StabilityVerdict } from "../../analysis/history/stability.js";
import { type Block, type Line, line, type Row, rows, type Section } from "./document.js";
import { mark, number, type Phrases } from "./phrases.js";

/** Above this degree a formula in the step ratios is longer than a line. */
const PRINTED_FORMULAS = 3;

const verdictLine = (verdict: StabilityVerdict): Line =>
  verdict.holds === null
    ? ["undecided: no sample is unstable, but no proof was found within the limit on work"]
    : verdict.holds && !verdict.exact
      ? line`yes${mark(verdict)}, within rounding: growth factors are below 1 + ${number(verdict.residual, 2)}`
      : [verdict.holds ? "yes" : "no"];

/** The degree and the stability. */
function historyRows(history: HistoryAnalysis): Row[] {
  const { degree, reason, angle, negativeAxis, aStable, intervals, growth, explicit } = history;
  const ends: Row[] = intervals
    ? [
        [
          explicit ? "Explicit part's intervals" : "Stability intervals",
          line`real ${number(intervals.real, 3)}, imaginary ${number(intervals.imaginary, 3)}`,
        ],
      ]
    : [];
  const unbounded: Row[] = [
    ["Stable for all $z ≤ 0$", verdictLine(negativeAxis)],
    ["A-stable", verdictLine(aStable)],
    ["Stability angle", angle === null ? ["none"] : line`${angle} degrees`],
  ];
  const isBounded = intervals && !explicit;
  const where = isBounded ? ", on the inner half of the real interval" : "";
  const growing: Row[] =
    isBounded || negativeAxis.holds !== false
      ? [["Growth of steps", line`stable up to a factor of ${growth} at each step${where}`]]
      : [];
  return [
    ["Degree $q$", line`${degree}. ${{ plain: reason }}`],
    ...(isBounded ? [] : unbounded),
    ...ends,
    ...growing,
  ];
}

/** Columns that fit side by side in a terminal. */
const COLUMNS = 6;

function tables(name: string, index: string, entries: Matrix, say: Phrases, first = 0): Block[] {
  const blocks: Block[] = [];
  for (let start = first; start < entries[0].length; start += COLUMNS) {
    const cells = entries.map((row) => row.slice(start, start + COLUMNS));
    const heading = cells[0].map((_, j) => line`$${index} = ${start + j}$`);
    const body = cells.map((row, i) => [line`$i = ${i + 1}$`, ...row.map((x) => say.short(x, 14))]);
    blocks.push({ table: [[line`$${name}$`, ...heading], ...body] });
  }
  return blocks;
}

function formulaBlocks(history: HistoryAnalysis, say: Phrases): Block[] {
  if (history.degree > PRINTED_FORMULAS) return [];
  const listed = history.formulas!.flatMap((row, i) =>
    row.flatMap((x, j): Row[] => (x.isZero() ? [] : [[`$H[${i + 1},${j}]$`, say.value(x)]])),
  );
  if (listed.length === 0) return [];
  const first = { expression: "rho1" };
  return [
    { paragraph: line`With ${first} = $h_(n−1)/h$ and so on, the shifts are:` },
    rows(...listed),
  ];
}

export function historySection(history: HistoryAnalysis, say: Phrases): Section {
  const { shifts, defects, explicit, jacobian, checkError } = history;
  const check = line`error ${number(checkError, 2)} on a polynomial solution, in ${CHECK_DIGITS} digits`;
  return {
    title: ["History correction"],
    blocks: [
      rows(...historyRows(history), ["Check by integration", check]),
      {
        paragraph: line`With equal steps, stage $i$ evaluates the right-hand side at $Y_i + Σ_j H[i,j] y_(n−j)$. Long entries are rounded here; the exports have them in full.`,
      },
      ...tables("H", "j", shifts, say),
      ...(jacobian
        ? [
            {
              paragraph: line`In a Rosenbrock method, the part $Σ_j K[i,j] y_(n−j)$ of that shift does not enter the right-hand side. Instead, $J$ times it is added to the value of the right-hand side.`,
            },
            ...tables("K", "j", jacobian.shifts, say),
          ]
        : []),
      {
        paragraph: line`With any steps, the shift is $Σ_k D[i,k] P_k$, where $Σ_k P_k θ^k$ is the polynomial through the last $q + 1$ solutions, and $θ = (t − t_n)/h$.`,
      },
      ...tables("D", "k", defects, say, 1),
      ...(jacobian
        ? [
            { paragraph: line`The part that $J$ multiplies is $Σ_k E[i,k] P_k$.` },
            ...tables("E", "k", jacobian.defects, say, 1),
          ]
        : []),
      ...formulaBlocks(history, say),
      ...(explicit
        ? [
            {
              paragraph: line`Both terms are evaluated at the implicit part's nodes. With equal steps, the shift has the further term $h Σ_j K[i,j] E_(n−j)$, where $E$ is the explicit term.`,
            },
            ...tables("K", "j", explicit.shifts, say),
          ]
        : []),
    ],
  };
}

import { isConstant } from "../../../algebra/exact.js";
import { range } from "../../../algebra/matrices/matrix.js";
import { linearOrder, maclaurinTest } from "../../../analysis/order/linear-order.js";
import { checkWhole } from "../../../errors.js";
import { ZeroTest, type Verdict } from "../../../tableau/rounding/zero-test.js";
import type { Method } from "../../../tableau/method.js";
import type { Panel } from "../drawing.js";
import { assemble, layoutOf, legendOf } from "../figure.js";
import { methodsOf, lookOf, type Plot, type PlotOptions } from "../plot.js";
import { legendNames, numberText, textWidth } from "../text.js";

export interface CoefficientOptions extends PlotOptions {
  /** The last k. The default is one above the highest order. */
  maxK?: number;
  /** The number of columns, ℓ = 0 … terms − 1. The default reaches ℓ = s + 1, but not past 15. */
  terms?: number;
}

const LARGEST = 40;

const KINDS = {
  exact: "exactly zero",
  rounded: "zero within rounding",
  undecided: "undecided by these digits",
  nonzero: "not zero",
  free: "depends on a parameter",
};

type Kind = keyof typeof KINDS;

function kindOf({ holds, exact, residual, undecided }: Verdict): Kind {
  if (undecided) return "undecided";
  if (holds) return exact ? "exact" : "rounded";
  return isConstant(residual) ? "nonzero" : "free";
}

/** The fullest text for a cell that fits its width. */
function cellText(kind: Kind, value: number | null, width: number): string {
  const texts =
    kind === "nonzero"
      ? [numberText(value!, 2), numberText(value!, 1), value! < 0 ? "−" : "+"]
      : { exact: ["0"], rounded: ["≈0", "≈"], undecided: ["?"], free: ["∗"] }[kind];
  return texts.find((text) => textWidth(text, 10) <= width - 3) ?? "";
}

/** The table of w(k,ℓ), the coefficients of z^ℓ in W_k, coloured by whether they vanish. */
export function coefficientPlot(
  methods: Method | readonly Method[],
  { maxK, terms, ...options }: CoefficientOptions = {},
): Plot {
  const look = lookOf(options);
  const zeroTests = methodsOf(methods).map((method) => new ZeroTest(method));
  const stages = Math.max(...zeroTests.map(({ method }) => method.base.b.length));
  maxK ??= Math.min(LARGEST, Math.max(...zeroTests.map(linearOrder)) + 1);
  const ks = range(checkWhole("the last k", maxK, 0, LARGEST) + 1);
  const ls = range(
    checkWhole("the number of terms", terms ?? Math.min(16, stages + 2), 1, LARGEST),
  );
  const tables = zeroTests.map((zeroTest) => {
    const test = maclaurinTest(zeroTest);
    return ks.flatMap((k) =>
      ls.map((l) => {
        const verdict = test(k, l);
        const value = isConstant(verdict.residual) ? verdict.residual.toNumber() : null;
        return { k, l, kind: kindOf(verdict), value };
      }),
    );
  });

  const beside = layoutOf(look, zeroTests.length);
  const { columns, width } = beside.width / ls.length >= 46 ? beside : layoutOf(look, 1);
  // The rows' labels are short, which leaves the cells more room than other panels have.
  const cell = Math.min(84, Math.floor((width + 30) / ls.length));
  const kinds = (Object.keys(KINDS) as Kind[]).filter((kind) =>
    tables.flat().some((entry) => entry.kind === kind),
  );
  const domain = kinds.map((kind) => KINDS[kind]);
  const axis = { ticks: false, labelAngle: 0, labelPadding: 5, titleAngle: 0, minExtent: 0 };
  const fill = {
    field: "kind",
    scale: { domain, range: kinds.map((kind) => look.cells[kind]) },
    legend: {
      ...legendOf(look, domain),
      symbolType: "square",
      symbolSize: 160,
      symbolStrokeWidth: 0,
    },
  };
  const names = legendNames(zeroTests.map(({ method }) => method.name));
  const panels = tables.map((table, i) => ({
    title: names[i],
    width: cell * ls.length,
    height: 24 * ks.length,
    view: { stroke: null },
    data: {
      values: table.map(({ k, l, kind, value }) => ({
        k,
        l,
        kind: KINDS[kind],
        text: cellText(kind, value, cell),
      })),
    },
    encoding: {
      x: {
        field: "l",
        type: "ordinal",
        scale: { paddingInner: 2 / cell },
        axis: { ...axis, title: "ℓ" },
      },
      y: {
        field: "k",
        type: "ordinal",
        scale: { paddingInner: 2 / 24 },
        axis: { ...axis, title: "k", titlePadding: 10 },
      },
    },
    layer: [
      { mark: { type: "rect", cornerRadius: 2 }, encoding: { fill } },
      {
        mark: { type: "text", fontSize: 10, color: look.text },
        encoding: { text: { field: "text" } },
      },
    ],
  }));

  // A line of print holds fewer signs than a screen.
  const printed = tables.map((table, i): Panel => ({
    title: names[i],
    x: { title: "ℓ", type: "linear", domain: [-0.5, ls.length - 0.5] },
    y: { title: "k", type: "linear", domain: [-0.5, ks.length - 0.5] },
    curves: [],
    cells: table.map(({ k, l, kind, value }) => ({
      x: l,
      y: k,
      series: kinds.indexOf(kind),
      text: cellText(kind, value, 400 / ls.length),
    })),
  }));
  const series = kinds.map((kind) => ({ label: KINDS[kind], colour: look.cells[kind] }));

  const residuals = tables
    .flat()
    .flatMap(({ kind, value }) => (kind === "rounded" ? [Math.abs(value!)] : []));
  const notes = [
    "w(k,ℓ) is the coefficient of z to the power ℓ in Wₖ(z).",
    "Classical order p needs zeros where k + ℓ ≤ p; stiff order p needs whole rows of zeros up to k = p.",
    residuals.length > 0
      ? `The largest value counted as zero within rounding is ${numberText(Math.max(...residuals), 2)}.`
      : "",
  ];
  return {
    title: "Coefficients w(k,ℓ)",
    caption: notes.filter(Boolean).join(" "),
    spec: assemble(look, columns, panels),
    drawing: { series, panels: printed, layout: { columns: 1, width, height: 24 * ks.length } },
    rows: tables.flatMap((table, i) =>
      table.map(({ k, l, kind, value }) => ({
        method: zeroTests[i].method.name,
        k,
        l,
        value,
        verdict: KINDS[kind],
      })),
    ),
  };
}

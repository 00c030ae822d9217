// The sections that follow the summary, in the paper's order.
import type { Exact } from "../../algebra/exact.js";
import { type ErrorTerm, ofRungeKutta } from "../../analysis/analyze.js";
import { fails, raised } from "../../analysis/property.js";
import { boundaryConditions } from "../../design/boundary-conditions.js";
import { companionOf } from "../../tableau/method.js";
import { propertySections } from "../properties/sections.js";
import { leadingErrorProperties, propertyRows } from "../properties/table.js";
import { certificateLine } from "../properties/values.js";
import { adaptive } from "./adaptive.js";
import { type Block, joined, type Line, line, type Row, rows } from "./document.js";
import { forRungeKutta, type Part } from "./part.js";
import { mark, number, verdict } from "./phrases.js";

/** Columns of a table that fit side by side. */
const COLUMNS = 7;

const conditions: Part = (analysis, say) => {
  const { W, linearOrder, stiffOrder, method } = analysis;
  const width = method.parameters.length > 0 ? 2 : COLUMNS;
  const routes = ofRungeKutta(analysis)?.classicalRoutes;
  const cell = ({ maclaurin, zeros }: ErrorTerm, l: number): Line =>
    zeros[l] ? [maclaurin[l].isZero() ? "0" : "0*"] : say.short(maclaurin[l], 9, 3);
  const tables: Block[] = [];
  for (let start = 0; start < W[0].maclaurin.length; start += width) {
    const columns = W[0].maclaurin.map((_, l) => l).slice(start, start + width);
    const heading = [line`$w(k,ℓ)$`, ...columns.map((l) => line`$ℓ = ${l}$`)];
    const body = W.map((term) => [line`$k = ${term.k}$`, ...columns.map((l) => cell(term, l))]);
    tables.push({ table: [heading, ...body] });
  }
  const rectangle = stiffOrder < 0 ? "No row" : `Each row up to $k = ${stiffOrder}$`;
  return {
    title: ["Order conditions on $y′ = Ly + g(t)$"],
    blocks: [
      rows(
        ["By the first theorem", line`order ${linearOrder}`],
        routes && ["By coloured trees", line`order ${routes.trees}`],
        routes && ["By the triangle", line`order ${routes.triangle}`],
        routes?.agree === false && [
          "These differ",
          ["a condition lies at the edge of what rounding explains"],
        ],
      ),
      ...tables,
      {
        paragraph: line`The triangle $k + ℓ ≤ ${routes?.triangle ?? linearOrder}$ is zero. ${rectangle} is zero throughout.`,
      },
    ],
  };
};

const functions: Part = ({ W, stabilityFunction }, say) => {
  const list = (values: Exact[]): Line => joined(values.map((x) => say.value(x)));
  const describe = ({ k, function: f, vanishes, maclaurin, laurent }: ErrorTerm): Row[] =>
    vanishes
      ? [[`$W_${k}(z)$`, [f.isZero() ? "0" : "0*"]]]
      : [
          [`$W_${k}(z)$`, say.function(f)],
          ["  at 0, from $z^0$ up", list(maclaurin)],
          [`  at $∞$, from $z^${laurent.leadingPower}$ down`, list(laurent.coefficients)],
        ];
  return {
    title: ["Error functions"],
    blocks: [
      { paragraph: line`The local error is $Σ_k W_k(hL) h^k y^(k) / k!$.` },
      rows(["$R(z)$", say.function(stabilityFunction)], ...W.flatMap(describe)),
    ],
  };
};

const assumptions = forRungeKutta(
  "Simplifying assumptions",
  ({ simplifying, pair, method, kind }, say) => {
    const { guaranteedStiffOrder: last, boundedness } = pair;
    const isPair = method.companion !== undefined;
    const difference =
      boundedness && fails(boundedness)
        ? line`: the sides differ by ${joined(boundedness.difference.map((x) => say.short(x)))}`
        : [];
    return [
      rows(
        ...(["B", "C", "D"] as const).map((key): Row => [
          `$${key}$`,
          say.finding(simplifying[key]),
        ]),
        isPair && ["$B$ of the companion", say.finding(pair.B2)],
        isPair && ["$C$ of the companion", say.finding(pair.C12)],
        ["Internally consistent", verdict(pair.internallyConsistent)],
        ["They guarantee", last < 0 ? ["nothing"] : line`$W_k ≡ 0$ for $k ≤ ${last}$`],
        isPair && ["Stiffly accurate pair", verdict(pair.stifflyAccurate)],
        [
          "$b2ᵀ = bᵀΩ A12$",
          boundedness
            ? line`${verdict(boundedness)}${difference}`
            : kind === "explicit"
              ? line`does not apply to an explicit base`
              : line`does not apply: $z bᵀ(I - zA)^-1 A12$ is unbounded`,
        ],
      ),
    ];
  },
);

const certificate: Part = (analysis, say) => {
  const title = ["Convergence certificate"];
  if (!analysis.certificate)
    return { title, blocks: [rows(["Global error theorem", certificateLine(analysis)])] };
  const { order, hypotheses, suprema, interval, holds } = analysis.certificate;
  const met = (key: keyof typeof hypotheses): Line => verdict(hypotheses[key], "met", "not met");
  const explicit = line`No explicit base is A-stable. Still, the local error is $O(h^${order + 1})$ uniformly while $hL$ stays bounded, as under a CFL condition. So the order is ${order} if the powers of $R(hL)$ stay bounded too.`;
  const isExplicit = analysis.kind === "explicit" && hypotheses.vanishing.holds;
  return {
    title,
    blocks: [
      rows(
        ["A-stable base", met("aStable")],
        [`$W_k ≡ 0$ for $k ≤ ${order}$`, met("vanishing")],
        [`$W̃_${order + 1}$ bounded for Re $z ≤ 0$`, met("bounded")],
        suprema && ["Its suprema $ℓ_i$", joined(suprema.map((x) => number(x)))],
        ["Global error theorem", certificateLine(analysis)],
        holds === true && [
          "Bound",
          line`$‖e_n‖ ≤ C (t_f - t_0) h^${order}$ max $‖y^(${order + 1})‖$ over $T$`,
        ],
        holds === true &&
          interval && [
            "$T$",
            line`from ${say.short(interval.before)} steps before $t_0$ to ${say.short(interval.after)} after $t_f$`,
          ],
      ),
      {
        paragraph: line`The row $W̃_k(z)$ has one entry for each node, and $W_k = 1 + W̃_k·e$. $C = (1 + Σ ℓ_i)/${order + 1}!$.`,
      },
      ...(isExplicit ? [{ paragraph: explicit }] : []),
    ],
  };
};

const leading: Part = (analysis, say) => {
  const { k, function: f } = analysis.leadingError;
  const label = `$W_${k}(z)$${mark(analysis.leadingError)}`;
  return {
    title: ["Leading error"],
    blocks: [
      rows([label, say.function(f)], ...propertyRows(leadingErrorProperties, analysis, say)),
    ],
  };
};

const connections = forRungeKutta("The base in other analyses", (analysis, say) =>
  analysis.connections.map((connection) => {
    const { k, weakStageOrder, ostermannRoche, rang } = connection;
    const star = weakStageOrder.isZero() ? mark(connection) : "";
    const failure =
      rang && line`$x(${k},${rang.l})$ = ${say.short(rang.value)} is the first that is not 0`;
    return rows(
      [`Weak stage order $g^(${k})$`, line`${say.function(weakStageOrder)}${star}`],
      ostermannRoche && [`Ostermann-Roche $W_${k}$`, line`${say.function(ostermannRoche)}${star}`],
      ["Rang, at $∞$", failure ?? line`every $x(${k},ℓ)$ is 0${star}`],
    );
  }),
);

const boundary = forRungeKutta("Modified boundary conditions", ({ method }, say) => {
  const { stages, step } = boundaryConditions(method);
  const derivative = (m: number): string =>
    m === 0 ? "g" : `${raised("h", m)} g${m > 2 ? `^(${m})` : "′".repeat(m)}`;
  const terms = companionOf(method).c.length;
  return [
    {
      paragraph: line`What stands for the forcing, at $t_n$ and up to $O(${raised("h", terms)})$:`,
    },
    rows(...stages.map((row, i): Row => [`Stage ${i + 1}`, say.sum(row, derivative)]), [
      "Step",
      say.sum(step, derivative),
    ]),
  ];
});

export const details = {
  conditions,
  functions,
  assumptions,
  certificate,
  leading,
  connections,
  boundary,
  adaptive,
  ...propertySections,
};

/** A section of the detail. */
export type Detail = keyof typeof details;

export const detailNames = Object.keys(details) as Detail[];

// The sections of an analysis on trees, structure, linear behaviour and other forms.
import type { Exact } from "../../algebra/exact.js";
import { range } from "../../algebra/matrices/matrix.js";
import { ZERO } from "../../algebra/rationals/rational.js";
import type { Analysis } from "../../analysis/analyze.js";
import { williamsonForm } from "../../analysis/forms/williamson.js";
import { ePolynomial } from "../../analysis/linear-behaviour/waves.js";
import { type OrderFinding, raised, reach } from "../../analysis/property.js";
import { attempt } from "../../errors.js";
import { explicitTermStability } from "../../studies/linear-stability/explicit-term.js";
import { baseOf } from "../../tableau/method.js";
import { type Block, joined, type Line, line, type Row, rows } from "../analysis/document.js";
import { forRungeKutta, type Part } from "../analysis/part.js";
import { mark, number, orderOf, type Phrases, verdict } from "../analysis/phrases.js";
import { conditionParagraphs, conditionTables, legend } from "./conditions.js";
import { shownAmplification, shownConditions, shownShuOsher } from "./section-data.js";

const trees: Part = (analysis, say) => {
  const { value: shown, refusal } = attempt(() => shownConditions(analysis));
  const title = ["Order conditions by rooted trees"];
  if (!shown) return { title, blocks: [{ paragraph: [{ plain: refusal! }] }] };
  const figure = {
    text: conditionTables(shown, say.printer),
    latex: conditionParagraphs(shown, say.printer),
  };
  const note = `${legend(shown)} The command gark conditions lists higher orders.`;
  return { title, blocks: [{ figure }, { paragraph: [note] }] };
};

const structure = forRungeKutta("Structure of the base", ({ structure, method }) => {
  const { algebraicallyStable, symplectic, symmetric, reducible } = structure;
  const listed = (stages: number[]): string => stages.map((i) => i + 1).join(", ");
  const unused = range(method.base.b.length).filter((i) => !reducible.stages.flat().includes(i));
  const reasons = [
    ...reducible.stages.flatMap((x) => (x.length > 1 ? `stages ${listed(x)} are equal` : [])),
    ...(unused.length > 0
      ? [`the result needs no ${unused.length > 1 ? "stages" : "stage"} ${listed(unused)}`]
      : []),
  ];
  const { because } = algebraicallyStable;
  const reason = because
    ? `: ${because.includes("<") ? `$${because.replace(/\[(\d+,\d+)\]/, "($1)")}$` : because}`
    : "";
  return [
    rows(
      ["Algebraically stable", line`${verdict(algebraicallyStable)}${reason}`],
      ["Symplectic", verdict(symplectic)],
      ["Symmetric", verdict(symmetric)],
      [
        "Reducible",
        line`${verdict(reducible, "yes", method.parameters.length > 0 ? "not for general values" : "no")}${reducible.holds ? `: ${reasons.join("; ")}` : ""}`,
      ],
    ),
    {
      paragraph: line`$M$ has the entries $b_i a(i,j) + b_j a(j,i) - b_i b_j$. The command gark transform gives the reduced method, the adjoint and compositions.`,
    },
  ];
});

function waveLine(finding: OrderFinding, error: string, say: Phrases): Line {
  if (finding.order === null) return line`${orderOf(finding)}: $${error} = 0$`;
  if (!finding.failure) return say.finding(finding);
  const power = reach(finding) + 1;
  return line`${orderOf(finding)}: $${error} ≈ C ${raised("y", power)}$, with $C$ ${say.equalTo(finding.failure.residual)}`;
}

function amplificationRows(analysis: Analysis): Row[] {
  const { butcher, shuOsher } = shownAmplification(analysis);
  if (!butcher?.stage) return [];
  const size = ({ maximum, stage }: typeof butcher): Line =>
    line`${number(maximum, 3)}, from stage ${stage!}`;
  const first: Row = ["Internal amplification", size(butcher)];
  if (!shuOsher) return [first];
  return [
    first,
    ["  in Shu-Osher form", line`${size(shuOsher)}; ${number(shuOsher.atZero, 3)} at $z = 0$`],
  ];
}

const linear = forRungeKutta("Linear behaviour of the base", (analysis, say) => {
  const { method, waves, imex } = analysis;
  // Up to the order of dissipation, the coefficients of E are zero, or are only rounding.
  const E = ePolynomial(method).coefficients;
  const kept = E.map((c, k) => (k <= reach(waves.dissipation) ? ZERO : c));
  const star = kept.every((c, k) => c.equals(E[k])) ? "" : "*";
  const pair = imex && attempt(() => explicitTermStability(baseOf(method), { hLambda: [] })).value;
  return [
    rows(
      [`$E(y)$${star}`, say.sum(kept, (k) => raised("y", k))],
      ["Dispersion order", waveLine(waves.dispersion, "y -$ arg $R(iy)", say)],
      ["Dissipation order", waveLine(waves.dissipation, "1 - |R(iy)|", say)],
      ...amplificationRows(analysis),
      pair
        ? [
            "Stable explicit term",
            line`real interval ${number(pair.uniform.realInterval, 4)}, at any stiffness for which the base is stable`,
          ]
        : false,
    ),
    { paragraph: line`With $R = P/Q$, $E(y) = |Q(iy)|^2 - |P(iy)|^2$.` },
  ];
});

function shuOsherRows(analysis: Analysis, say: Phrases): Block {
  const { value: form, refusal } = attempt(() => shownShuOsher(analysis));
  if (!form) return rows(["Shu-Osher form", [{ plain: refusal! }]]);
  if (form.sspCoefficient.isZero()) {
    return rows(["Shu-Osher form", ["none shows an SSP coefficient above 0"]]);
  }
  const { v, alpha, beta } = form;
  const stages = alpha[0].length;
  const factor = (k: number): string =>
    k === 0 ? "y_n" : k % 2 ? `u_${(k + 1) / 2}` : `h f(u_${k / 2})`;
  const steps = alpha.map((row, i): Row => {
    const terms = [v?.[i] ?? ZERO, ...row.flatMap((a, j) => [a, beta[i][j]])];
    const sum = !v && i === 0 ? ["$y_n$"] : say.sum(terms, factor);
    return [`  ${i < stages ? `$u_${i + 1}$` : "result"}`, sum];
  });
  const optimal = line`optimal, with SSP coefficient $r$ ${say.equalTo(form.sspCoefficient)}${mark(form)}`;
  return rows(["Shu-Osher form", optimal], ...steps);
}

const forms = forRungeKutta("Other forms of the base", (analysis, say) => {
  const { value: form, refusal } = attempt(() => williamsonForm(analysis.method));
  const list = (values: Exact[]): Line => joined(values.map((x) => say.value(x)));
  const williamson = form
    ? rows(
        ["Williamson 2N form", [`yes${mark(form)}`]],
        ["  $A$", list(form.A)],
        ["  $B$", list(form.B)],
      )
    : rows(["Williamson 2N form", [{ plain: refusal! }]]);
  return [williamson, shuOsherRows(analysis, say)];
});

export const propertySections = { trees, structure, linear, forms };

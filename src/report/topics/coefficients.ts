// The coefficients that go with a companion: the stage forcing, further weights, and the predictor.
import type { Exact } from "../../algebra/exact.js";
import type { Matrix, Vector } from "../../algebra/matrices/matrix.js";
import { analyze } from "../../analysis/analyze.js";
import { raised } from "../../analysis/property.js";
import { withEmbedded } from "../../design/weights/embedded.js";
import { withInterpolant } from "../../design/weights/interpolant.js";
import { derivePredictorCorrector } from "../../design/predictor-corrector.js";
import { stageForcing } from "../../design/weights/stage-forcing.js";
import { attempt } from "../../errors.js";
import { type Group, isMatrix } from "../../formats/write/arrays.js";
import { decimalFormula } from "../../formats/write/entries/decimals.js";
import { printerOf } from "../../formats/write/entries/printer.js";
import { byClass, kindOf, type Method, type WeightedBlock } from "../../tableau/method.js";
import { details } from "../analysis/details.js";
import { type Block, type Line, line, type Section } from "../analysis/document.js";
import type { Phrases } from "../analysis/phrases.js";

const DIGITS = 6;
/** Characters in an exact entry that is still shown as it is. */
const LONGEST = 48;

const ROUNDED: Block = { paragraph: line`Decimals are rounded to ${DIGITS} digits.` };

type Labelled = [label: string, entries: Vector];

const numbered = (symbol: string, rows: Matrix): Labelled[] =>
  rows.map((row, i) => [`$${symbol}$, row ${i + 1}`, row]);

/** A table of exact entries, or of decimals if one is long. `headings` are values or symbols. */
function table(
  method: Method,
  say: Phrases,
  [corner, headings]: [string, readonly (Exact | string)[]],
  rows: Labelled[],
): Block[] {
  const trial = printerOf(method);
  const values = [headings, ...rows.map(([, entries]) => entries)].flat();
  const isExact =
    trial.digits === undefined &&
    values.every((x) => typeof x === "string" || trial.value(x).length <= LONGEST);
  const cell = (x: Exact | string): Line => {
    if (typeof x === "string") return [x];
    if (isExact) return say.value(x);
    return [{ expression: /^-?\d{1,6}$/.test(`${x}`) ? `${x}` : decimalFormula(x, DIGITS) }];
  };
  const body = [[corner, headings] as const, ...rows].map(([label, entries]) => [
    [label],
    ...entries.map(cell),
  ]);
  return [{ table: body }, ...(isExact ? [] : [ROUNDED])];
}

/** Arrays of one width, under their names in the tableau file. */
export function arraysSection({ title, arrays }: Group<string>): Section {
  const rows = arrays.flatMap((array) =>
    array.rows.map((row, i) => [
      [isMatrix(array) ? `${array.name}, row ${i + 1}` : array.name],
      ...row.map((expression) => [{ expression }]),
    ]),
  );
  const headings = rows[0].map((_, j) => [j === 0 ? "Column" : `${j}`]);
  return { title: [title], blocks: [{ table: [headings, ...rows] }] };
}

const remark = (text: string): Block => ({
  paragraph: [
    { plain: text.replace(/^[a-z](?=[a-z]* )/, (x) => x.toUpperCase()).replace(/\.?$/, ".") },
  ],
});

/** The section, or in its place the reason why there is none. */
function section(title: string, make: () => Block[]): Section {
  const { value, refusal } = attempt(make);
  const blocks = value?.filter((block, i) => block !== ROUNDED || !value.includes(block, i + 1));
  return { title: [title], blocks: blocks ?? [remark(refusal!)] };
}

export const forcingSection = (method: Method, say: Phrases): Section =>
  section("The stage forcing $G$", () => {
    const G = stageForcing(method);
    const relation = "$A12 = AG$ and $b2ᵀ = bᵀG$";
    if (!G) {
      const text = `No matrix $G$ has ${relation}, so this companion cannot run inside another solver. The default companion on the same nodes can.`;
      return [{ paragraph: [text] }];
    }
    const use = byClass(method, {
      "runge-kutta": () =>
        "in place of $g(t + c_i h)$ in stage $i$, and runs inside a solver that has the base. The formats arkode, petsc and scipy export it in that form",
      rosenbrock: () => "in place of $g$ and its derivative in stage $i$",
    });
    const text = `${relation}. So the companion is the base method with $Σ_j G_{ij} g(t + c_{2,j} h)$ ${use}.`;
    const nodes = (method.companion ?? method.base).c;
    return [{ paragraph: [text] }, ...table(method, say, ["$c2$", nodes], numbered("G", G))];
  });

function embeddedBlocks(method: Method, { base, companion }: Method, say: Phrases): Block[] {
  const bounded =
    kindOf(method) === "explicit" ? "" : ", with an estimate that stays bounded in the stiff limit";
  const origin = method.base.bHat
    ? "The base has the embedded weights $bHat$."
    : `The base has no embedded weights, so $bHat$ is derived for $y′ = Ly + g(t)$${bounded}.`;
  const carried = companion ? " The embedded companion is $bHat_2ᵀ = bHatᵀG$." : "";
  return [
    { paragraph: [origin + carried] },
    ...table(method, say, ["Stage", base.b.map((_, i) => `${i + 1}`)], [["$bHat$", base.bHat!]]),
    ...(companion
      ? table(method, say, ["$c2$", companion.c], [["$bHat_2$", companion.bHat!]])
      : []),
  ];
}

function interpolantBlocks(method: Method, complete: Method, say: Phrases): Block[] {
  const { base, companion } = complete;
  const weights = (symbol: string, { dense }: WeightedBlock): Block[] => {
    const powers = dense![0].map((_, k) => `$${raised("θ", k + 1)}$`);
    return table(method, say, ["", powers], numbered(`${symbol}(θ)`, dense!));
  };
  const origin = base.dense === method.base.dense ? "came with the base" : "is derived";
  const text = `The weights $b(θ)$ give the solution at $t + θ h$. This interpolant ${origin}.`;
  return [
    { paragraph: [text + (companion ? " The companion's are $b2(θ)ᵀ = b(θ)ᵀG$." : "")] },
    ...complete.warnings.filter((warning) => !method.warnings.includes(warning)).map(remark),
    ...weights("b", base),
    ...(companion ? weights("b2", companion) : []),
  ];
}

/** The embedded weights and the interpolant, derived where the method lacks them, and their quality. */
export function adaptiveSections(method: Method, say: Phrases): Section[] {
  let complete = method;
  const sections = [
    section("Embedded weights", () =>
      embeddedBlocks(method, (complete = withEmbedded(complete)), say),
    ),
    section("Interpolant", () =>
      interpolantBlocks(method, (complete = withInterpolant(complete)), say),
    ),
  ];
  const { blocks } = details.adaptive(analyze(complete, { maxK: 0, terms: 1 }), say);
  return [...sections, { title: ["Their quality"], blocks }];
}

export const predictorSection = (method: Method, say: Phrases): Section =>
  section("Predictor and corrector", () => {
    const { order, predictor, corrector, conditions } = derivePredictorCorrector(method);
    const text = line`On $y′ = Ly + g(t) + f(t, y)$, the explicit scheme takes $f$ from earlier steps, as more forcing. It predicts, evaluates $f$ at the prediction, and corrects, with no Newton iteration. It is built for order ${order}, and gark derive --nonlinear explicit exports it.`;
    const tables = [predictor, corrector].flatMap((each, i) => {
      const { A, b, c } = each.companion!;
      const rows: Labelled[] = [...numbered("A12", A), ["$b2$", b]];
      return table(method, say, [`${i === 0 ? "Predictor" : "Corrector"}: $c2$`, c], rows);
    });
    return [{ paragraph: text }, remark(conditions.join(" ")), ...tables];
  });

export function explicitPartBlocks(method: Method, say: Phrases): Block[] {
  const { A, b, c, bHat } = method.explicit!;
  const rows: Labelled[] = [...numbered("A", A), ["$b$", b]];
  if (bHat) rows.push(["$bHat$", bHat]);
  return [
    { paragraph: ["The base is the implicit part. This is the explicit one."] },
    ...table(method, say, ["$c$", c], rows),
  ];
}

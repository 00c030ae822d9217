// What the page shows. Fields hold text as it was typed, so that a mistake is kept, too.

/** One request for a companion, with every field at its default. */
export const BLANK_DESIGN = {
  /** A catalogue name. It counts unless `pasted` is set. */
  base: "",
  pasted: false,
  tableau: "",
  /** Which arrays of the pasted text play which role, as in "A=coupling,b=mix". */
  map: "",
  /** Values for free parameters, as in "a = 1/4, b = 2". */
  set: "",
  /** While this is empty, the nodes follow the base and the conditions. */
  nodes: "",
  order: "",
  constantError: false,
  stifflyAccurate: false,
  /** One equation on each line. */
  require: "",
  /** The equations by which a search chose one companion on these nodes. */
  member: "",
  family: false,
  /** Derive embedded weights where the base has none. */
  embedded: false,
  dense: false,
  tolerance: "",
  name: "",
};

export type Design = typeof BLANK_DESIGN;

export type Field = keyof Design;

/** The values of each choice. The first is the default. */
export const CHOICES = {
  problem: [
    "auto",
    "prothero-robinson",
    "advection",
    "heat-sink",
    "rod",
    "plate",
    "reaction-diffusion",
    "reaction-diffusion-2d",
    "burgers",
    "semilinear-prothero-robinson",
    "stokes",
    "porous-medium",
    "porous-medium-2d",
    "varying-diffusion",
    "stiff-reaction",
    "nonlinear-index2",
    "own",
  ],
  study: ["steps", "work", "tolerances", "step-sizes"],
  nonlinear: ["auto", "explicit", "implicit"],
  history: ["none", "auto", "2", "3", "4", "5", "6", "7", "8"],
  picture: [
    "error-functions",
    "stiffness",
    "stability",
    "coefficients",
    "order-star",
    "explicit-term",
  ],
  topic: ["none", "summary", "errors", "adaptive", "forcing", "nonlinear", "structure", "trees"],
  numbers: ["exact", "decimal"],
} as const;

/** What a user starts from: a problem with a stiff and a slow unknown. */
const SAMPLE_PROBLEM = `{
  "L": [[-1000, 1], [0, -1]],
  "g": ["1000*cos(3*t)", "sin(t)"],
  "y0": [1, 0],
  "span": [0, 2]
}`;

/** The text fields of the view, with their defaults. */
export const TEXTS = { lambda: "", steps: "", ownProblem: SAMPLE_PROBLEM };

export type View = typeof TEXTS & {
  -readonly [Key in keyof typeof CHOICES]: (typeof CHOICES)[Key][number];
};

export const DEFAULT_VIEW = {
  ...Object.fromEntries(Object.entries(CHOICES).map(([key, [first]]) => [key, first])),
  ...TEXTS,
} as View;

export const hasLambda = ({ problem }: View): boolean =>
  problem === "auto" || problem.endsWith("prothero-robinson");

const LINEAR = ["auto", "prothero-robinson", "advection", "heat-sink", "rod", "plate", "stokes"];

export const mayBeNonlinear = ({ problem }: View): boolean => !LINEAR.includes(problem);

export const hasFixedSteps = ({ study }: Pick<View, "study">): boolean =>
  study === "steps" || study === "work";

/** The library's option: a degree, or `true` for the highest that is stable enough. */
export const historyOf = ({
  history,
}: Partial<Pick<View, "history">>): true | number | undefined =>
  history === "auto" ? true : Number(history) || undefined;

/** The view without the fields that are not in use. */
export const relevant = (view: View): View => ({
  ...view,
  ...(!hasLambda(view) && { lambda: TEXTS.lambda }),
  ...(!hasFixedSteps(view) && { steps: TEXTS.steps }),
  ...(!mayBeNonlinear(view) && { nonlinear: DEFAULT_VIEW.nonlinear }),
  ...(view.problem !== "own" && { ownProblem: TEXTS.ownProblem }),
});

export interface State {
  design: Design;
  pin?: Design;
  view: View;
}

export const designOf = (fields: Partial<Design>): Design => ({ ...BLANK_DESIGN, ...fields });

/** Fields that leave A12 and b2 as they are. */
const ADDITIONS = ["name", "embedded", "dense"];

/** The design after an edit. What belonged to the old base or to a search's result is dropped. */
export function edited(design: Design, fields: Partial<Design>): Design {
  const changed = (Object.keys(fields) as Field[]).filter((key) => fields[key] !== design[key]);
  return {
    ...design,
    ...(changed.some((key) => key === "base" || key === "pasted") && { set: "", map: "" }),
    ...(changed.some((key) => !ADDITIONS.includes(key)) && { member: "" }),
    ...fields,
  };
}

export const linesOf = (text: string): string[] =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

export const requirementsOf = ({ require, member }: Design): string[] =>
  [require, member].flatMap(linesOf);

/** A value may hold a comma itself, as root(x^2-2, 1) does. */
export const assignmentsOf = ({ set }: Design): string[] =>
  linesOf(set.replace(/[,;\s]+(?=[\p{L}_][\p{L}\d_]*\s*=|$)/gu, "\n"));

export const sourceField = ({ pasted }: Design): Field => (pasted ? "tableau" : "base");

/** Whether two designs have the same base, which is then shown once. */
export const sharesBase = (a: Design, b: Design): boolean =>
  (["pasted", sourceField(a), "map", "set", "tolerance"] as const).every(
    (field) => a[field] === b[field],
  );

/** The stem of the file that stands for a pasted tableau, and so its name if it gives none. */
export const PASTED = "pasted";

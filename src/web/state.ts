// What the page shows. Fields hold text as it was typed, so that a mistake is kept, too.

/** One request for a companion, with every field at its default. */
export const BLANK_DESIGN = {
  /** A catalogue name. It counts unless `pasted` is set. */
  base: "",
  pasted: false,
  tableau: "",
  /** While this is empty, the nodes follow the base and the conditions. */
  nodes: "",
  order: "",
  constantError: false,
  stifflyAccurate: false,
  /** One equation on each line. */
  require: "",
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
export const TEXTS = { lambda: "", ownProblem: SAMPLE_PROBLEM };

export type View = typeof TEXTS & {
  -readonly [Key in keyof typeof CHOICES]: (typeof CHOICES)[Key][number];
};

export const DEFAULT_VIEW = {
  ...Object.fromEntries(Object.entries(CHOICES).map(([key, [first]]) => [key, first])),
  ...TEXTS,
} as View;

export const hasLambda = ({ problem }: View): boolean =>
  problem === "auto" || problem.endsWith("prothero-robinson");

export const mayBeNonlinear = ({ problem }: View): boolean =>
  /^(?:reaction-diffusion|burgers|semilinear|own)/.test(problem);

/** The view without the fields that are not in use. */
export const relevant = (view: View): View => ({
  ...view,
  ...(!hasLambda(view) && { lambda: TEXTS.lambda }),
  ...(!mayBeNonlinear(view) && { nonlinear: DEFAULT_VIEW.nonlinear }),
  ...(view.problem !== "own" && { ownProblem: TEXTS.ownProblem }),
});

export interface State {
  design: Design;
  pin?: Design;
  view: View;
}

export const designOf = (fields: Partial<Design>): Design => ({ ...BLANK_DESIGN, ...fields });

export const requirementsOf = ({ require }: Design): string[] =>
  require
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

export const sourceField = ({ pasted }: Design): Field => (pasted ? "tableau" : "base");

/** Whether two designs have the same base, which is then shown once. */
export const sharesBase = (a: Design, b: Design): boolean =>
  (["pasted", sourceField(a), "tolerance"] as const).every((field) => a[field] === b[field]);

/** The stem of the file that stands for a pasted tableau, and so its name if it gives none. */
export const PASTED = "pasted";

import { DEFAULT_VIEW, type Design, designOf, type State } from "./state.js";

const example = (design: Partial<Design>, pin?: Partial<Design>): State => ({
  design: designOf(design),
  pin: pin && designOf(pin),
  view: DEFAULT_VIEW,
});

const SDIGARK3A = { base: "sdirk3" };
const SDIGARK3B = { base: "sdirk3", constantError: true };

const PASTE = `1/3 | 5/12  -1/12
1   | 3/4    1/4
----+------------
    | 3/4    1/4`;

/** Designs by their titles. They list no nodes and no name that a change of the base would make wrong. */
export const EXAMPLES: Record<string, State> = {
  "SDIGARK2: nodes inside the step": example({ base: "sdirk2", nodes: "equispaced" }),
  "SDIGARK3a: nodes at earlier steps": example(SDIGARK3A),
  "SDIGARK3b: constant error, beside 3a": example(SDIGARK3B, SDIGARK3A),
  "GARK4: an explicit base": example({ base: "rk4" }),
  "GARK Radau IA: a fully implicit base": example({ base: "radau-ia3", constantError: true }),
  "GARK RODAS4: a Rosenbrock base": example({ base: "rodas4" }),
  "A free node θ": example({ base: "sdirk2", nodes: "0, theta, 1" }),
  "A family, with a requirement": example({
    base: "sdirk2",
    nodes: "0, 1/3, 2/3, 1",
    require: "b2[1] = 0",
    family: true,
  }),
  "A pasted tableau": example({ pasted: true, tableau: PASTE, nodes: "equispaced" }),
};

export const OPENING = example(SDIGARK3A);

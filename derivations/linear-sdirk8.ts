// An L-stable pair of order 8 for y′ = Ly + g(t) alone. On other problems it has order 2.
// The least error is at γ = 0.1709, on the edge of L-stability, and this γ is a short fraction near it:
//   gark design --kind sdirk --stages 9 --order 8 --linear --stability L --stiffly-accurate
import { toText } from "gark-workbench";
import { linearPair } from "./families/euler-steps.js";

export const method = linearPair(8, "6/35");
export const tags = ["designed", "linear-only"];
console.log(toText(method));

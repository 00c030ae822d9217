// An L-stable ESDIRK pair of order 4 with a small principal error. Its free coefficients are from
// 400 starts of a search for this wish:
//   gark design --kind esdirk --stages 6 --order 4 --stage-order 2 --stability L --stiffly-accurate
//     --embedded-limit 0 --max-entry 1.49 --node-range 0,1 --require "A[2,2]=1/4"
import { toText } from "gark-workbench";
import { esdirkPair } from "./families/esdirk.js";

export const method = esdirkPair("ESDIRK4(3)6 of small error", {
  order: 4,
  nodes: [0, "1/2", "1/18", "3/8", 1, 1],
  entries: { a43: "-8/15", a54: "-31/21" },
  embedded: { stability: "L", require: ["bHat[5]=-1/6"] },
});
export const tags = ["designed"];
console.log(toText(method));

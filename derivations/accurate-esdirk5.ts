// An L-stable ESDIRK pair of order 5 with a small principal error. Its free coefficients are from
// 400 starts of a search for this wish:
//   gark design --kind esdirk --stages 7 --order 5 --stage-order 2 --stability L --stiffly-accurate
//     --embedded-limit 0.25 --max-entry 1.48 --node-range 0,1 --require "A[2,2]=23/125"
import { toText } from "gark-workbench";
import { esdirkPair } from "./families/esdirk.js";

export const method = esdirkPair("ESDIRK5(4)7 of small error", {
  order: 5,
  nodes: [0, "46/125", "23/24", "1/397", "5/11", "7/9", 1],
  entries: { a43: "1/200", a54: "-2/5" },
  embedded: { require: ["bHat[6]=6/11"] },
});
export const tags = ["designed"];
console.log(toText(method));

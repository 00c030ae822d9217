// An L-stable ESDIRK pair of order 5 for the history correction of degree 5. Its free coefficients
// are from a search for this wish:
//   gark design --kind esdirk --stages 8 --order 5 --stage-order 2 --stability L --stiffly-accurate
//     --embedded --max-entry 2 --node-range 0,1 --history-angle 89.9 --objective history-error
import { toText } from "gark-workbench";
import { esdirkPair } from "./families/esdirk.js";

export const method = esdirkPair("ESDIRK5(4)8 for the history correction", {
  order: 5,
  nodes: [0, "5/16", "2/3", "39/40", 1, "3/7", "2/7", 1],
  entries: {
    a42: "-2/7",
    a53: "10/19",
    a54: "2/71",
    a62: "-3/8",
    a63: "83/264",
    a64: "1/11",
    a74: "3/14",
  },
  embedded: { require: ["bHat[6]=-23/81", "bHat[7]=2/9"] },
});
export const tags = ["designed", "history"];
console.log(toText(method));

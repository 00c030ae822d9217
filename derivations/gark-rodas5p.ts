// R(z) of RODAS5P has order 6, so seven nodes give that order on linear problems. They are simple
// fractions near the Lobatto nodes.
import { deriveCompanion, loadMethod, toText } from "gark-workbench";

export const method = deriveCompanion(loadMethod("rodas5p"), {
  name: "GARK RODAS5P",
  nodes: [0, "1/12", "1/4", "1/2", "3/4", "11/12", 1],
});
console.log(toText(method));

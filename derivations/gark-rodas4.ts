// Simple fractions near the Lobatto nodes. They need g only inside the step, and no derivative of it.
import { deriveCompanion, loadMethod, toText } from "gark-workbench";

export const method = deriveCompanion(loadMethod("rodas4"), {
  name: "GARK RODAS4",
  nodes: [0, "1/6", "1/2", "5/6", 1],
});
console.log(toText(method));

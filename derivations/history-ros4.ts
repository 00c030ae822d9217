// A stiffly accurate, L-stable Rosenbrock pair of order 4 for the history correction of degree 4. Its
// free coefficients are from a search for this wish:
//   gark design --kind rosenbrock --stages 6 --order 4 --stability L --stiffly-accurate
//     --embedded-limit 0 --max-entry 3 --node-range 0,1 --history-angle 89.5 --objective history-error
import { solveConditions, symbolicMethod, toText } from "gark-workbench";

// A is α + Γ, and c holds its row sums.
const linearPart = `A[1,1]=5/19 c[2]=18/23 c[3]=3/19 c[4]=5/7 c[5]=1/5
  A[3,2]=-1/14 A[4,2]=13/151 A[4,3]=-13/101 A[5,4]=-18/85`;
const times = `alpha[2,1]=10/11 alpha[3,1]+alpha[3,2]=3/5 alpha[4,1]+alpha[4,2]+alpha[4,3]=1
  alpha[5,1]+alpha[5,2]+alpha[5,3]+alpha[5,4]=3/4`;
const others = `alpha[3,2]=4/13 alpha[4,2]=4/65 alpha[4,3]=-14/51 alpha[5,2]=209/186 alpha[5,3]=27/152
  alpha[5,4]=-16/27 alpha[6,3]=445/1409 alpha[6,4]=-116/91 alpha[6,5]=-5/46`;

const base = solveConditions(symbolicMethod(6, "rosenbrock"), {
  order: 4,
  stifflyAccurate: true,
  require: [linearPart, times, others].flatMap((list) => list.split(/\s+/)),
});
const pair = solveConditions(base, {
  order: 3,
  embedded: true,
  stability: "L",
  require: ["bHat[5]=-3/7"],
});

export const method = { ...pair, name: "ROS4(3)6 for the history correction" };
export const tags = ["designed", "history"];
console.log(toText(method));

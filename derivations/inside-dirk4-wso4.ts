// An L-stable, stiffly accurate DIRK of order 4 and weak stage order 4 with its nodes in [0, 1]. Its
// error is large. The random starts of `gark design` did not solve these conditions. The solution below
// is from a separate search, row by row, which is not in this project. The script does not repeat it:
// it fixes nine free coefficients, refines the rest to 40 digits and proves that they hold a solution.
import { baseOf, createMethod, designMethod, toText } from "gark-workbench";

const rows = [
  [0.3298701],
  [0.9782237, 0.01098901],
  [-0.06308045, 0.0003805743, 0.1213155],
  [1.355895, -0.178366, -0.3385679, 0.161039],
  [-0.4216888, -0.2439095, 0.3182678, 0.2558272, 0.4444444],
  [-0.6669205, -2.104403, -0.2684991, 1.58061, 2.021739, 0.4259259],
  [0.2181423, 0.02517879, 0.124127, -3.876621, 0.2982229, 3.786645, 0.4243057],
];
const A = rows.map((row) => rows.map((_, j) => row[j] ?? 0));
const name = "DIRK4 of weak stage order 4 with nodes in [0, 1]";

const design = await designMethod({
  ...{ kind: "dirk", stages: 7, order: 4, weakStageOrder: 4, nodeRange: [0, 1] },
  ...{ stability: "L", stifflyAccurate: true, start: createMethod({ A, b: A[6] }), starts: 1 },
  require: `A[1,1]=127/385 A[2,2]=1/91 c[4]=1 A[4,4]=62/385 c[5]=6/17 A[5,5]=4/9
    c[6]=428/433 A[6,5]=93/46 A[6,6]=23/54`.split(/\s+/),
});

if (!design.proof?.proved) throw new Error("the interval proof failed");

export const method = { ...baseOf(design.method), name };
export const tags = ["designed", "wso"];
console.log(toText(method));

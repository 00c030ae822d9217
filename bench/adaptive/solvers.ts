// The programs that are compared. Each takes a method and a tolerance as its last arguments.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundled, findSciPy } from "../peers.js";

const source = (name) => fileURLToPath(new URL(name, import.meta.url));

/** ARKODE's best implicit tables, and its pairs. Predictor 0 is its default, and 1 extrapolates. */
const PAIRS = ["ARK436L2SA_6_3_4", "ARK437L2SA_7_3_4", "ARK548L2SA_8_4_5", "ARK548L2SAb_8_4_5"];
const TABLES = [...PAIRS, "ESDIRK436L2SA_6_3_4", "ESDIRK437L2SA_7_3_4", "ESDIRK547L2SA2_7_4_5"];

const arkodeMethods = (problem) => [
  ...TABLES.flatMap((table) => [`${table}/0`, `${table}/1`]),
  ...(problem.startsWith("reaction") ? PAIRS.map((pair) => `${pair}/0/imex`) : []),
];

function buildSundials(version, flags, folder) {
  const program = join(folder, `sundials${version}`);
  const libraries = ["arkode", "cvode", "sunlinsolklu", "sunmatrixsparse", "nvecserial"];
  const { status } = spawnSync("cc", [
    ...["-O3", "-march=native", "-o", program, source("peer.c"), ...flags],
    ...[...libraries.map((name) => `-lsundials_${name}`), "-lm"],
  ]);
  if (status === 0) return [{ version, program }];
  console.log(`SUNDIALS ${version} with KLU was not found, so it is left out.`);
  return [];
}

/** Version 6 is the system's, and version 7 that which .ci/run installs in GARK_SOLVERS. */
function findSundials(folder) {
  const prefix = process.env.GARK_SOLVERS ?? "GARK_SOLVERS";
  const newer = [
    ...[`-I${prefix}/include`, `-I${prefix}/include/suitesparse`, `-L${prefix}/lib`],
    ...[
      `-Wl,-rpath,${prefix}/lib`,
      "-Wl,--allow-shlib-undefined,--no-as-needed",
      "-lsundials_core",
    ],
  ];
  return [
    ...buildSundials(6, ["-I/usr/include/suitesparse"], folder),
    ...buildSundials(7, newer, folder),
  ];
}

/** For a case and the file of its problem, every contender: its side, its name and its command. */
export function findSolvers(folder) {
  const script = bundled(source("workbench.ts"), folder);
  const [python, sundials] = [findSciPy(), findSundials(folder)];
  return ({ problem, unknowns, ours }, file) => {
    const group = (side, command, methods, label = "") =>
      methods.map((method) => ({ side, name: label + method, command: [...command, method] }));
    return [
      ...Object.entries(ours).flatMap(([side, methods]) =>
        group(side, [process.execPath, script, problem, `${unknowns}`, side], methods),
      ),
      ...(python ? group("SciPy", [python, source("peer.py"), file], ["BDF", "Radau"]) : []),
      ...sundials.flatMap(({ version, program }) => [
        ...group("ARKODE", [program, file], arkodeMethods(problem), `${version}: `),
        ...group("CVODE", [program, file], ["BDF"], `${version}: `),
      ]),
    ];
  };
}

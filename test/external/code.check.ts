// Exported code, compiled or run in its own language, must give back the method's numbers.
import { describe, expect, it } from "vitest";
import { fromDecimal } from "../../src/algebra/rationals/decimal.js";
import { substitute } from "../../src/algebra/formulas/formula.js";
import { loadMethod } from "../../src/catalogue/catalogue.js";
import { deriveCompanion } from "../../src/design/derive.js";
import { stageForcing } from "../../src/design/weights/stage-forcing.js";
import { exact } from "../../src/expression/evaluate.js";
import { prefixOf } from "../../src/formats/write/code/names.js";
import { exportMethod } from "../../src/formats/write/index.js";
import {
  awkwardNames,
  fromJson,
  mixed,
  pair,
  parametric,
  sdigark3b,
} from "../formats/write/support.js";
import { numbersIn, scratch } from "../formats/write/tools.js";

const STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"];
const VALUES = { c2: "0.75", lambda: "2.5", theta: "0.625" };
const ARGUMENTS = Object.values(VALUES);

const ownArrays = (arrays) =>
  Object.fromEntries(Object.entries(arrays).map(([name, x]) => [name, isMatrix(name) ? x : [x]]));

/** The arrays by name, each as rows. */
function arraysOf(method) {
  const { base, companion, explicit, rosenbrock } = method;
  const row = (vector) => vector && [vector];
  const arrays = {
    ...(rosenbrock
      ? ownArrays(rosenbrock)
      : { A: base.A, b: [base.b], bHat: row(base.bHat), c: [base.c] }),
    ...{
      A12: companion?.A,
      b2: row(companion?.b),
      c2: row(companion?.c),
      bHat2: row(companion?.bHat),
    },
    ...{ cE: row(explicit?.c), AE: explicit?.A, bE: row(explicit?.b), bHatE: row(explicit?.bHat) },
    ...{ dense: base.dense, dense2: companion?.dense, denseE: explicit?.dense },
    G: companion && stageForcing(method),
  };
  return Object.entries(arrays).filter(([, rows]) => rows);
}
const isMatrix = (name) => /^(?:A|dense|G|stage_forcing|alpha$|a$|C$)/.test(name);
/** In C and Fortran, one function fills the arrays up to c2, and another the rest. */
function calls(method) {
  const names = namesOf(method);
  const count = names.indexOf(method.companion ? "c2" : "c") + 1;
  return Object.entries({
    coefficients: names.slice(0, count),
    further_coefficients: names.slice(count),
  }).filter(([, filled]) => filled.length > 0);
}
const namesOf = (method) => arraysOf(method).map(([name]) => name);
const eachEntry = (method, write) =>
  arraysOf(method).flatMap(([name, rows]) =>
    rows.flatMap((row, i) => row.map((_, j) => write(name, isMatrix(name) ? [i, j] : [j]))),
  );
const fromOne = (indices) => indices.map((i) => i + 1).join(",");
const subscripts = (indices) => indices.map((i) => `[${i}]`).join("");

/** Each prints every entry, by its subscripts, in the language's own numbers. */
const printers = {
  c(method, source, isQuad) {
    const prefix = prefixOf(method.name);
    const isFree = method.parameters.length > 0;
    const declare = ([name, rows]) =>
      `${isQuad ? "__float128" : "double"} ${prefix}_${name}${subscripts(isMatrix(name) ? [rows.length, rows[0].length] : [rows[0].length])};`;
    const fill = `${arraysOf(method).map(declare).join("")}
      ${calls(method)
        .map(
          ([call, names]) =>
            `${prefix}_${call}(${[...ARGUMENTS, ...names.map((name) => `${prefix}_${name}`)]});`,
        )
        .join("")}`;
    const { run } = scratch({
      "tableau.h": source,
      "main.c": `#include <quadmath.h>\n#include <stdio.h>\n#include "tableau.h"\n#include "tableau.h"
        void show(__float128 x) { char s[99]; quadmath_snprintf(s, 99, "%.40Qe", x); puts(s); }
        int main(void) { ${isFree ? fill : ""}
        ${eachEntry(method, (name, at) => `show(${prefix}_${name}${subscripts(at)});`).join("\n")} return 0; }\n`,
      "alone.c": '#include "tableau.h"\n',
    });
    run("gcc", "-std=c99", ...STRICT, "-fsyntax-only", "alone.c");
    run("gcc", "-o", "main", "main.c", "-lquadmath");
    return run("./main");
  },
  fortran(method, source) {
    const declare = ([name, rows]) =>
      `real(wp) :: ${name}(${isMatrix(name) ? `${rows.length},` : ""}${rows[0].length})`;
    const call = calls(method).map(
      ([name, names]) => `call ${name}(${[...ARGUMENTS.map((x) => `${x}_wp`), ...names]})`,
    );
    const lines = [
      `program main\nuse ${prefixOf(method.name)}_tableau\nimplicit none`,
      ...(method.parameters.length > 0 ? [...arraysOf(method).map(declare), ...call] : []),
      ...eachEntry(method, (name, at) => `print '(es50.40e3)', ${name}(${fromOne(at)})`),
      "end program main\n",
    ];
    const { run } = scratch({
      "main.f90": source + lines.join("\n").replace(/\bG\b/g, "stage_forcing"),
    });
    run("gfortran", "-std=f2008", ...STRICT, "-o", "main", "main.f90");
    return run("./main");
  },
  python(method, source, isQuad) {
    const values = ARGUMENTS.map((x) => (isQuad ? `Decimal("${x}")` : x));
    const lines = [
      source,
      "import decimal; decimal.getcontext().prec = 40",
      method.parameters.length > 0 ? `globals().update(coefficients(${values}))` : "",
      ...eachEntry(method, (name, at) => `print(${name}${subscripts(at)})`),
    ];
    return scratch({ "main.py": lines.join("\n") }).run("/usr/bin/python3", "main.py");
  },
  julia(method, source, isQuad) {
    const values = ARGUMENTS.map((x) => (isQuad ? `big"${x}"` : x));
    const call = `(; ${namesOf(method)}) = ${prefixOf(method.name)}_coefficients(${values})`;
    const type = isQuad ? "BigFloat" : "Float64";
    const lines = [
      source,
      method.parameters.length > 0 ? call : "",
      ...eachEntry(method, (name, at) => `println(${type}(${name}[${fromOne(at)}]))`),
    ];
    const julia = process.env.GARK_JULIA ? `${process.env.GARK_JULIA}/bin/julia` : "julia";
    const flags = ["--startup-file=no", "--history-file=no", "--compile=min", "-O0"];
    return scratch({ "main.jl": lines.join("\n") }).run(julia, ...flags, "main.jl");
  },
  matlab(method, source) {
    const name = `${prefixOf(method.name)}_coefficients`;
    const lines = [
      method.parameters.length > 0 ? `[${namesOf(method)}] = ${name}(${ARGUMENTS});` : name,
      ...eachEntry(method, (array, at) => `printf("%.17g\\n", ${array}(${fromOne(at)}));`),
    ];
    const { run } = scratch({ [`${name}.m`]: source, "main.m": lines.join("\n") });
    return run("octave-cli", "--norc", "--quiet", "main.m");
  },
};

function expected(method) {
  const values = new Map(Object.entries(VALUES).map(([name, x]) => [name, exact(x)]));
  return arraysOf(method).flatMap(([, rows]) => rows.flat().map((x) => substitute(x, values)));
}

function largestError(method, output) {
  const printed = output.trim().split(/\s+/).map(fromDecimal);
  expect(printed).toHaveLength(expected(method).length);
  const errors = expected(method).map((x, i) => printed[i].sub(x).div(x.isZero() ? exact(1) : x));
  return Math.max(...errors.map((error) => Math.abs(error.toNumber())));
}

describe.each(Object.keys(printers))("%s", { timeout: 300_000 }, (format) => {
  const print = (method, digits) =>
    printers[format](method, exportMethod(method, format, { digits }), digits !== undefined);
  const methods = [
    sdigark3b(),
    deriveCompanion(fromJson(pair)),
    ...["verner9", "fehlberg78", "backward-euler", "rodas3", "gark-rodas4"].map((id) =>
      loadMethod(id),
    ),
  ];

  it("gives the nearest doubles, whatever the method's name", () => {
    const named = fromJson({ ...mixed, name: awkwardNames.join(" "), citation: "x".repeat(300) });
    for (const method of [...methods, named, fromJson({ ...mixed, name: awkwardNames[5] })]) {
      const doubles = expected(method).map((x) => x.toNumber());
      expect(numbersIn(print(method)), method.name).toEqual(doubles);
    }
  });

  it("gives a function of the free parameters", () => {
    const method = fromJson(parametric);
    expect(largestError(method, print(method))).toBeLessThan(4e-15);
    const nodes = Object.keys(VALUES);
    const family = deriveCompanion(loadMethod("sdirk2"), { nodes, embedded: true, dense: true });
    expect(largestError(family, print(family))).toBeLessThan(1e-13);
  });

  if (format === "matlab") return;
  it("gives quadruple precision", () => {
    for (const method of methods)
      expect(largestError(method, print(method, 36))).toBeLessThan(1e-34);
    const [free, long] = [fromJson(parametric), fromJson(mixed)];
    expect(largestError(free, print(free, 36))).toBeLessThan(4e-33);
    expect(largestError(long, print(long, 300))).toBeLessThan(1e-34);
  });
});

// y' = L (y − cos t) − sin t with Z = hL held at −10, by the step formula in the comment.
const C_STUDY = `#include <math.h>\n#include <stdio.h>\n#include "tableau.h"
int main(void) {
  for (int steps = 50; steps <= 100; steps *= 2) {
    double h = 1.0 / steps, L = -10 / h, y = 1, Y[2], g[SDIGARK3B_NODES];
    for (int n = 0; n < steps; n++) {
      for (int k = 0; k < SDIGARK3B_NODES; k++) {
        double t = (n + sdigark3b_c2[k]) * h;
        g[k] = -L * cos(t) - sin(t);
      }
      for (int i = 0; i < 2; i++) {
        Y[i] = y + (i ? h * sdigark3b_A[1][0] * L * Y[0] : 0);
        for (int k = 0; k < SDIGARK3B_NODES; k++) Y[i] += h * sdigark3b_A12[i][k] * g[k];
        Y[i] /= 1 - h * sdigark3b_A[i][i] * L;
      }
      for (int i = 0; i < 2; i++) y += h * sdigark3b_b[i] * L * Y[i];
      for (int k = 0; k < SDIGARK3B_NODES; k++) y += h * sdigark3b_b2[k] * g[k];
    }
    printf("%e\\n", fabs(y - cos(1)));
  }
}`;

const PYTHON_STUDY = `import numpy as np
from tableau import *
for weights in [(A12, b2, c2), (A, b, c)]:
    stage, final, nodes = map(np.array, weights)
    for steps in [50, 100]:
        h, y = 1 / steps, 1.0
        L = -10 / h
        for n in range(steps):
            t = (n + nodes) * h
            g = -L * np.cos(t) - np.sin(t)
            Y = np.linalg.solve(np.eye(len(b)) - h * L * np.array(A), y + h * stage @ g)
            y += h * L * (Y @ b) + h * final @ g
        print(abs(y - np.cos(1)))
`;

it("integrates with the order that W_k predicts, in C and in Python", () => {
  const method = sdigark3b();
  const { run } = scratch({
    "tableau.h": exportMethod(method, "c"),
    "tableau.py": exportMethod(method, "python"),
    "main.c": C_STUDY,
    "main.py": PYTHON_STUDY,
  });
  run("gcc", "-o", "main", "main.c", "-lm");
  const errors = numbersIn(run("./main") + run("/usr/bin/python3", "main.py"));
  // At fixed Z the error goes as h^k for the first W_k that is not zero: 4, and 2 for the base.
  const orders = [0, 2, 4].map((i) => Math.log2(errors[i] / errors[i + 1]));
  expect(orders).toEqual([4, 4, 2].map((order) => expect.closeTo(order, 0.8)));
}, 120_000);

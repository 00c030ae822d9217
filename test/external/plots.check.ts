import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { fromDouble } from "../../src/algebra/rationals/rational.js";
import { errorFunction } from "../../src/analysis/error/error-functions.js";
import { listMethods, loadMethod } from "../../src/catalogue/catalogue.js";
import { validate } from "../../src/studies/convergence/study.js";
import * as plots from "../../src/report/plots/index.js";
import { gark, scratch as emptyFolder } from "../cli/run.js";
import { awkwardNames } from "../formats/write/support.js";
import { scratch } from "../formats/write/tools.js";

function typeset(pictures) {
  // The preamble is the one that the file itself asks for.
  const preamble = /^% +(\\usepackage.*)$/m.exec(pictures[0])[1];
  const body = pictures.map((picture) => `\\noindent\n${picture}`).join("\n\n");
  const { run } = scratch({
    "main.tex": `\\documentclass{article}\\usepackage{amsmath}${preamble}\\begin{document}\n${body}\n\\end{document}`,
  });
  run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "main.tex");
  return run("pdftotext", "main.pdf", "-");
}

it("writes the paper's figures, as well-formed SVG and as LaTeX that compiles", () => {
  const folder = join(emptyFolder(), "paper");
  expect(gark(["reproduce", "--unknowns", "6500", "-o", folder]).status).toBe(0);
  const read = (ending) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(ending))
      .sort()
      .map((name) => readFileSync(join(folder, name), "utf8"));
  expect(read(".svg")).toHaveLength(7);
  for (const svg of read(".svg")) {
    scratch({ "a.svg": svg }).run(
      "/usr/bin/python3",
      "-c",
      "import xml.dom.minidom as x; x.parse('a.svg')",
    );
  }
  const text = typeset(read(".tex"));
  for (const word of ["SDIGARK3b", "GARK4", "order 4", "Observed order"])
    expect(text).toContain(word);
});

it("compiles any name, and studies with one run, unstable runs or errors of zero", () => {
  const rk4 = loadMethod("rk4");
  const still = { L: [[0]], y0: [1], span: [0, 1], exact: () => [1] };
  const studies = [
    ...[...awkwardNames, "[a],b=c"].map((name) => validate({ ...rk4, name }, { steps: [10, 20] })),
    validate(rk4, { steps: [10] }),
    validate(rk4, { problem: "prothero-robinson", steps: [5, 10, 20] }),
    validate(rk4, { problem: "prothero-robinson", steps: [20, 200, 400, 50_000] }),
    validate(rk4, { problem: still, steps: [10, 20] }),
  ];
  const text = typeset(studies.map(plots.convergencePgfplots)).replaceAll(" ", "");
  expect(text).toContain("[a],b=c");
});

it("compiles every kind of plot", () => {
  const kinds = /--kind <kind>[^]*?choices:([^]*?)default/
    .exec(gark(["plot", "--help"]).stdout)[1]
    .match(/[a-z-]+/g);
  expect(kinds.length).toBeGreaterThanOrEqual(10);
  const pictures = kinds.map(
    (kind) => gark(["plot", "sdigark3a", "--kind", kind, "--format", "pgfplots"]).stdout,
  );
  const text = typeset(pictures);
  for (const word of ["Tolerance", "Step size", "Imaginary axis", "exactly zero", "For each"])
    expect(text).toContain(word);
});

it.each(listMethods().map(({ id }) => id))(
  "draws %s, true to its exact error function",
  async (id) => {
    const method = loadMethod(id);
    const plot = plots.errorFunctionPlot(method);
    const others = [plots.stiffnessPlot, plots.stabilityPlot, plots.coefficientPlot].map((draw) =>
      draw(method),
    );
    for (const each of [plot, ...others]) {
      expect(each.rows.length).toBeGreaterThan(0);
      expect(await plots.renderSvg(each)).not.toMatch(/NaN|undefined/);
    }
    // What is left out as rounding must not matter at moderate z.
    const { k, modulus } = plot.rows.find(({ re }) => re === -1);
    const exact = Math.abs(errorFunction(method, k).evaluate(fromDouble(-1)).toNumber());
    expect(Math.abs(modulus - exact)).toBeLessThanOrEqual(
      plot.rows[0].rounded ? 1e-3 * exact + 4 * Number.EPSILON : 1e-9 * exact,
    );
  },
);

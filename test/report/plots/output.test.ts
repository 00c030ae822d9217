import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { loadMethod } from "../../../src/catalogue/catalogue.js";
import { validate } from "../../../src/studies/convergence/study.js";
import * as plots from "../../../src/report/plots/index.js";
import { baseOf } from "../../../src/tableau/method.js";
import { gark, scratch } from "../../cli/run.js";

const { renderSvg, plotCsv } = plots;

function everyPlot(method, options) {
  const [study, pair] = [validate(method), [baseOf(method), method]];
  return [
    ...[plots.convergencePlot, plots.workPlot].map((plot) => plot(study, options)),
    ...[
      plots.errorFunctionPlot,
      plots.stiffnessPlot,
      plots.stabilityPlot,
      plots.coefficientPlot,
    ].map((plot) => plot(pair, options)),
  ];
}

describe("SVG", () => {
  it.each([
    [720, "light"],
    [320, "dark"],
  ])("fits %i pixels in the %s theme, without a warning", async (width, theme) => {
    const warn = vi.spyOn(console, "warn");
    for (const plot of everyPlot(loadMethod("sdigark3a"), { width, theme })) {
      const svg = await renderSvg(plot);
      expect(Number(/ width="(\d+)"/.exec(svg)[1]), plot.title).toBeLessThanOrEqual(width);
      expect(svg).not.toMatch(/NaN|undefined/);
      expect(svg.includes('fill="#ffffff"')).toBe(theme === "light");
      for (const [, id] of svg.matchAll(/url\(#([^)]*)\)/g)) expect(svg).toContain(`id="${id}"`);
    }
    expect(warn).not.toHaveBeenCalled();
  });

  it("is the same after the plot has been through JSON", async () => {
    const plot = plots.errorFunctionPlot(loadMethod("sdigark3a"));
    const svg = await renderSvg(plot);
    expect(await renderSvg(JSON.parse(JSON.stringify(plot)))).toBe(svg);
    expect(svg).toContain(">−0.7637<");
  });

  it.each([
    ["<script>&$'", "&lt;script&gt;&amp;$'"],
    ['a d="1.23456"', 'a d="1.23456"'],
    ["__proto__", "__proto__"],
    ["constructor", "constructor"],
    ["'+datum.x+'\\", "'+datum.x+'\\"],
  ])("keeps the name %s as text", async (name, shown) => {
    for (const plot of everyPlot({ ...loadMethod("sdigark2"), name, baseName: "B" })) {
      const svg = await renderSvg(plot);
      expect(svg, plot.title).toContain(shown);
      expect(svg).not.toContain("<script");
    }
  });
});

describe("CSV and pgfplots", () => {
  const named = (name) => validate({ ...loadMethod("sdirk2"), name }, { steps: [10, 20] });

  it("hold the study's numbers", () => {
    const study = named("M");
    const [{ errors, orders }] = study.runs;
    const lines = plotCsv(plots.convergencePlot(study)).split("\n");
    expect(lines[0]).toBe(
      "method,role,steps,error,order,mark,evaluations,solves,products,factorizations",
    );
    expect(lines[1]).toContain(`M,base,10,${errors[0]},,,20,20,`);
    expect(lines[2]).toContain(`M,base,20,${errors[1]},${orders[0]},`);
    expect(plots.convergencePgfplots(study)).toContain(`(20,${Number(errors[1].toPrecision(6))})`);
  });

  it("give every plot as a tikzpicture in ASCII, with a panel for each of the SVG", () => {
    for (const plot of everyPlot(loadMethod("sdigark2"))) {
      const picture = plots.plotPgfplots(JSON.parse(JSON.stringify(plot))).replace(/^%.*\n/gm, "");
      expect(picture, plot.title).not.toMatch(/NaN|Infinity|undefined|U\+|[^\n -~]/);
      expect(picture.match(/\\nextgroupplot/g)).toHaveLength(plot.spec.concat.length);
    }
  });

  it("keep both ends of a long name", () => {
    const picture = plots.convergencePgfplots(named("A method with a very long name, second try"));
    expect(picture).toContain("\\addlegendentry{\\mbox{A method with a $\\ldots$ame, second try}}");
  });

  it("keep names as text", () => {
    expect(plotCsv(plots.convergencePlot(named('=A1,"x"')))).toContain(`\n"'=A1,""x""",base,`);
    expect(plots.convergencePgfplots(named("\\input{x}%"))).toContain(
      "\\textbackslash{}input\\{x\\}\\%",
    );
  });
});

describe("the commands", () => {
  it("draw a shared base once", () => {
    const { stdout } = gark([
      "plot",
      "sdigark3a",
      "sdigark3b",
      "sdirk3",
      "--steps",
      "10",
      "--format",
      "csv",
    ]);
    const names = stdout
      .trim()
      .split("\n")
      .map((line) => line.split(",")[0]);
    expect(names).toEqual(["method", "SDIRK3", "SDIGARK3a", "SDIGARK3b"]);
  });

  it("take the format from the file's name", () => {
    const cwd = scratch();
    expect(gark(["validate", "gark4", "--plot", "a.svg"], { cwd }).status).toBe(0);
    expect(gark(["plot", "gark4", "-o", "a.tex"], { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, "a.svg"), "utf8")).toMatch(/^<svg .*>GARK4</s);
    expect(readFileSync(join(cwd, "a.tex"), "utf8")).toContain("\\begin{tikzpicture}");
  });

  it.each([
    ["plot rk4 -o a.png", "must end in .svg"],
    ["validate rk4 --plot a.pdf", "must end in .svg"],
    ["plot rk4 --k 2", "--k belongs to --kind error-functions"],
    ["plot rk4 --kind work-precision --against speed", "expected a list from tolerance"],
  ])("refuse %s", (line, message) => {
    const { status, stdout, stderr } = gark(line.split(" "), { cwd: scratch() });
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(message);
  });
});

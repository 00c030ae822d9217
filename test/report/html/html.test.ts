import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { analyze } from "../../../src/analysis/analyze.js";
import { loadMethod } from "../../../src/catalogue/catalogue.js";
import { deriveCompanion } from "../../../src/design/derive.js";
import { parseMethod } from "../../../src/formats/parse-method.js";
import { toJson } from "../../../src/formats/write/json.js";
import { propertiesContent } from "../../../src/report/html/chapters.js";
import {
  findingsContent,
  leadContent,
  nearMissContent,
} from "../../../src/report/html/findings.js";
import { sectionContent } from "../../../src/report/html/sections.js";
import { topicSections } from "../../../src/report/topics/topics.js";
import { htmlReport } from "../../../src/report/html/index.js";
import { markup } from "../../../src/report/html/markup.js";
import { errorFunctionPlot } from "../../../src/report/plots/index.js";
import { shellLine } from "../../../src/report/shell.js";
import { tableauContent } from "../../../src/report/html/tableau.js";
import { validate } from "../../../src/studies/convergence/study.js";
import { baseOf, entriesOf } from "../../../src/tableau/method.js";
import { gark, scratch } from "../../cli/run.js";

/** On a problem with one unknown, so that the adaptive runs are quick. */
const report = (method, options?) =>
  htmlReport(method, { problem: "prothero-robinson", ...options });

let usual;
const sdirk3 = () => (usual ??= report(loadMethod("sdirk3"), { history: true }));

/** The parts of a page that need no runs and no plots. */
function verdictsOn(method) {
  const analyses = [baseOf(method), method].map((each) => analyze(each, { maxK: 0, terms: 1 }));
  const certificate = topicSections("certificate", analyses[1], 100).map((x) => sectionContent(x));
  const parts = [nearMissContent(analyses[0]), leadContent(analyses), findingsContent(analyses)];
  return markup`${[parts, propertiesContent(analyses), certificate]}`.source;
}

const derived = (method) => verdictsOn(deriveCompanion(method));

const textOf = (page) => page.replace(/<[^>]*>/g, "");

const figures = (page) => page.match(/<figure>/g).length;

describe("the report", () => {
  it("compares a base with its default companion, and needs no other file", async () => {
    const page = await sdirk3();
    expect(page).toContain("<h1>SDIGARK3a</h1>");
    expect(page).toContain("SDIRK3 has classical order 3 and stiff order 1");
    expect(page).toContain("With this companion it has classical order 3 and stiff order 3");
    expect(page.replaceAll(" ", "")).toContain("\\frac{11\\sqrt{3}+18}{36}");
    expect(page).toContain("SDIGARK3a has order 3 on every dissipative linear problem");
    expect(textOf(page)).toMatch(/from 2 steps before/);
    expect(textOf(page)).toMatch(/−0.7637\d* \(a cusp\)/);
    expect(page).not.toContain("within rounding");
    expect(figures(page)).toBe(14);
    expect(page).not.toMatch(/<script|(?:src|href)="(?!data:|#)|url\((?!data:|#)/);

    const [, attached] = /href="data:application\/json,([^"]*)"/.exec(page);
    const entries = (method) => entriesOf(method).map(String);
    expect(entries(parseMethod(decodeURIComponent(attached)))).toEqual(
      entries(loadMethod("sdigark3a")),
    );
  });

  it("gives the history correction its shifts, its region and its own runs", async () => {
    const page = await sdirk3();
    expect(page).toMatch(/alone and \S+ with the companion[^]*alone and \S+ with the correction/);
    expect(textOf(page)).toMatch(/SDIRK3 with history: order 3 is reached/);
    const [chapter] = /<section id="history">[^]*?<\/section>/.exec(page);
    expect(chapter).toMatch(/Stability angle[^]*Stability region[^]*Convergence[^]*by tolerance/);
    expect(chapter).not.toContain("SDIGARK");
  });

  it("has each plot of two panels also stacked, for a narrow screen", async () => {
    const widths = [...(await sdirk3()).matchAll(/narrow"><svg[^>]* width="(\d+)"/g)];
    expect(widths.length).toBeGreaterThan(2);
    for (const [, width] of widths) expect(Number(width)).toBeLessThan(400);
  });

  it("leads with the findings, links its contents, and folds long tables", async () => {
    const page = await sdirk3();
    const opening = page.slice(page.indexOf("<main>"), page.indexOf("<figure>"));
    expect(opening).toMatch(/the error at \d+ steps is .* alone and .* with the companion/);
    expect(opening).not.toContain("<table");
    const targets = [...page.matchAll(/<section id="([^"]*)"/g)].map(([, id]) => id);
    const [listed] = /<nav.*<\/nav>/.exec(page);
    expect([...listed.matchAll(/href="#([^"]*)"/g)].map(([, id]) => id)).toEqual(targets);
    const shown = (name) => markup`${tableauContent(loadMethod(name))}`.source;
    expect(shown("verner9").replace(/<details>[^]*?<\/details>/g, "")).not.toContain("<table");
    expect(shown("gark4")).not.toContain("<details>");
  });

  it("labels rounded verdicts, and keeps the digits", () => {
    const page = derived(loadMethod("dirk3-wso3"));
    expect(page).toContain("within rounding, residual");
    expect(page).toContain("* Within the rounding of the entries");
    expect(page).not.toContain("verdict is exact");
    expect(markup`${tableauContent(loadMethod("dirk3-wso3"))}`.source).toContain("0.59761291500");
  });

  it("tells of a near miss first", () => {
    const g = "1-sqrt(2)/2";
    const tableau = {
      A: [
        [g, 0],
        ["408/577", g],
      ],
      b: ["408/577", g],
    };
    expect(textOf(verdictsOn(parseMethod(JSON.stringify(tableau))))).toMatch(/^Near miss.*order 2/);
  });

  it("says where it rounds entries that are too long to print", () => {
    const shown = (name) => markup`${tableauContent(loadMethod(name))}`.source;
    expect(shown("gauss10")).toContain("rounded to 17 digits");
    expect(shown("gauss10")).toContain("0.046910077030668004");
    expect(shown("gauss6")).not.toContain("rounded");
  });

  it("gives no certificate to an explicit method, and counts a repeated node once", () => {
    const page = verdictsOn(loadMethod("gark4"));
    expect(page).toContain("does not apply to an explicit base");
    expect(page).toMatch(/Nodes for .*?<\/th><td>3<\/td><td>5<\/td>/);
  });

  it("gives a Rosenbrock method its own arrays, and leaves out what needs Runge-Kutta stages", async () => {
    const page = await report(loadMethod("rodas4"), { steps: [10, 20, 40] });
    expect(textOf(page)).toMatch(/Order as a W method[^]*C, row 6/);
    expect(page).toMatch(/alone and \S+ with the companion/);
    expect(page).not.toMatch(/is left out|There is no run|id="nonlinear"|>[^<]*undefined/);
  });

  it("writes no root as Infinity", () => {
    const tiny = deriveCompanion(parseMethod('{"A":[[0,0],["1e-200",0]],"b":[0,1]}'));
    const page = verdictsOn(tiny) + errorFunctionPlot([baseOf(tiny), tiny]).caption;
    expect(page).toContain("too large to show");
    expect(page).not.toMatch(/>[^<]*(?:Infinity|undefined)/);
  });

  it("draws what it can of a method with a free node, and keeps users' text as text", async () => {
    const text = "</title><img src=x>$&";
    const base = { ...loadMethod("backward-euler"), name: text };
    const method = deriveCompanion(base, { nodes: "theta,1", name: text, citation: text });
    const page = await report(method, { command: ["gark", text] });
    expect(page).toContain("--set theta=VALUE");
    expect(figures(page)).toBe(8);
    expect(page).not.toContain("<img");
    expect(page).toContain("<h1>&#60;/title&#62;&#60;img src=x&#62;$&#38;</h1>");
  });

  it("says where a verdict depends on a free node", () => {
    const page = verdictsOn(deriveCompanion(loadMethod("sdirk2"), { nodes: "0,theta,1" }));
    expect(page).toContain("for general values of theta");
  });

  it("says under each heading why a base with a parameter has no runs", async () => {
    const page = await report(parseMethod('{"parameters": ["t"], "A": [["t"]], "b": [1]}'));
    expect(page).toMatch(/Adaptive steps<\/h2>\s*<p>Curves of .* need values for t/);
    expect(page).not.toMatch(/<\/h2>\s*<\/section>/);
  });

  it("reports on a tableau that is not even consistent", async () => {
    const page = await report(parseMethod('{"A":[["1"]],"b":["1/2"]}'));
    expect(page).toContain("classical order 0");
    expect(page).toMatch(/no run with adaptive steps: .* order below 2/);
    expect(page).not.toMatch(/>[^<]*\b(?:NaN|undefined|Infinity)\b/);
  });

  it("shows an undecided verdict as such, and not as a no", () => {
    const page = derived(parseMethod(toJson(loadMethod("hairer-wanner4"), { digits: 3 })));
    const cell = (label) => new RegExp(`>${label}</th><td>(.*?)</td>`).exec(page)[1];
    expect(cell("A-stable")).toMatch(/^undecided by these digits/);
    expect(page.includes("is not A-stable")).toBe(false);
  });

  it("gives an IMEX pair's orders, and runs a nonlinear problem by the chosen scheme", () => {
    const analysis = analyze(deriveCompanion(loadMethod("ars443")));
    const options = { problem: "semilinear-prothero-robinson", steps: [10, 20, 40] };
    const findings = (nonlinear) => {
      const study = validate(analysis.method, { ...options, nonlinear });
      return markup`${findingsContent([analysis], { runs: { study, adaptive: {} } })}`.source;
    };
    const explicit = findings("explicit");
    expect(explicit).toContain("The coupled order is 3");
    expect(findings("implicit")).not.toBe(explicit);
  });

  it("asks for a file on a terminal", () => {
    const { status, stdout, stderr } = gark(["report", "sdirk3"], { columns: 120 });
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain("gark report sdirk3 -o report.html");
  });

  it("is written again, byte for byte, by the command that it shows", () => {
    const cwd = scratch();
    const write = (words) => {
      expect(gark(words, { cwd }).status).toBe(0);
      return readFileSync(join(cwd, "page.html"), "utf8");
    };
    writeFileSync(join(cwd, "euler.json"), '{"rosenbrock":{"alpha":[[0]],"Gamma":[[1]],"b":[1]}}');
    const page = write("report euler.json --lambda -50 --steps 10,20,40 -o page.html".split(" "));
    expect(write(/<pre>gark (.*)<\/pre>/.exec(page)[1].split(" "))).toBe(page);
  });
});

it.skipIf(process.platform === "win32")("quotes words so that a shell reads them back", () => {
  const words = ["a b", "it's", "$(echo x)", "`echo x`", "*", "", "~", "a;b", "θ=1/2", "\\", "#"];
  const line = shellLine(["printf", "%s\\n", ...words]);
  expect(execFileSync("sh", ["-c", line], { encoding: "utf8" })).toBe(`${words.join("\n")}\n`);
  expect(shellLine(["a\n'b"])).toBe("$'a\\012\\'b'");
});

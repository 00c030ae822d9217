import { analyze } from "../../analysis/analyze.js";
import { withCatalogueName } from "../../catalogue/catalogue.js";
import { deriveCompanion } from "../../design/derive.js";
import { attempt } from "../../errors.js";
import { baseOf, type Method } from "../../tableau/method.js";
import { withSubscripts } from "../plots/text.js";
import { chaptersOf, type Subject } from "./chapters.js";
import { findingsContent, leadContent, nearMissContent } from "./findings.js";
import { katexStyle } from "./katex.generated.js";
import { Html, markup, note } from "./markup.js";
import type { ReportOptions } from "./options.js";
import { chapterContent, contents } from "./sections.js";
import { studiesOf } from "./studies.js";
import { style } from "./style.js";

export async function writePage(given: Method, options: ReportOptions): Promise<string> {
  const { value: derived, refusal } = attempt(() =>
    given.companion ? undefined : withCatalogueName(deriveCompanion(given)),
  );
  const method = derived ?? given;
  const base = given.companion ? baseOf(given) : given;
  const methods = method.companion ? [base, method] : [base];
  const analyses = methods.map((each) =>
    analyze(each, { maxK: 0, terms: 1, history: each === base && options.history }),
  );
  // What is said of the base is not repeated for its companion.
  const warnings = new Set(
    analyses.flatMap(({ method, warnings }, i) =>
      warnings
        .filter((text) => i === 0 || !analyses[0].warnings.includes(text))
        .map((text) => `${method.name}: ${withSubscripts(text)}`),
    ),
  );
  if (refusal) warnings.add(`No companion was derived: ${refusal}`);

  // With free nodes, the base can still be drawn.
  const drawn = methods.filter(({ parameters }) => parameters.length === 0);
  const studies = drawn.length > 0 ? studiesOf(analyses[drawn.length - 1], options) : {};
  const subject: Subject = { analyses, derived, drawn, ...studies, command: options.command };
  const chapters = await chaptersOf(subject);

  const citations = new Set([given.citation, method.citation].filter(Boolean));
  const body = [
    markup`<header><h1>${method.name}</h1>`,
    nearMissContent(analyses[0]),
    leadContent(analyses),
    findingsContent(analyses, studies),
    warnings.size > 0 &&
      markup`<ul class="warnings">${[...warnings].map((text) => markup`<li>${text}</li>`)}</ul>`,
    [...citations].map((citation) => note(citation)),
    markup`</header>\n`,
    contents(chapters),
    chapters.map(chapterContent),
  ];
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${method.name}</title>
<style>${new Html(katexStyle + style)}</style>
</head>
<body>
<main>
${body}</main>
</body>
</html>
`.source;
}

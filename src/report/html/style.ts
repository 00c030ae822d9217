/** The text is 720 pixels wide, as the plots are, and is scaled to the paper in print. */
export const style = `
:root { color-scheme: light; }
body { max-width: 720px; margin: 0 auto; padding: 2.5rem 1rem 4rem; background: #fff; color: #1f2328;
  font: 15px/1.55 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 2rem; line-height: 1.2; }
h2 { margin: 2.2rem 0 0.8rem; padding-bottom: 0.25rem; border-bottom: 1px solid #d0d7de; font-size: 1.25rem; }
h3 { margin: 1.3rem 0 0.3rem; font-size: 1rem; }
h2, h3 { break-after: avoid; }
p { margin: 0.6rem 0; }
a { color: #0072b2; }
.lead { font-size: 1.08rem; }
.findings { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0.5rem 1.2rem; margin: 1rem 0; padding: 0.9rem 1rem; border-radius: 6px; background: #f2f7fb; }
.findings dt { font-weight: 600; }
.findings dd { margin: 0; }
.findings a, nav a { text-decoration: none; }
nav h2 { margin-top: 1.4rem; font-size: 1rem; }
nav ol { columns: 13rem; margin: 0; padding: 0; list-style-position: inside; }
details { margin: 0.6rem 0; }
summary { color: #0072b2; cursor: pointer; }
.note, small, figcaption { color: #57606a; font-size: 0.85rem; }
.warnings { margin: 1rem 0; padding: 0.5rem 0.9rem 0.5rem 1.8rem; border-left: 3px solid #d55e00; background: #fff6ef; font-size: 0.9rem; }
code, pre { font: 0.85em/1.5 ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }
pre { padding: 0.7rem 0.9rem; background: #f6f8fa; border-radius: 6px; white-space: pre-wrap; }
.katex, .number { font-size: 1.1em; }
.number { font-family: KaTeX_Main, serif; }
.formula { margin: 0.5rem 0; padding: 0.3rem 0 0.3rem 1.5rem; line-height: 1.9; }
.scroll, .formula, .plot { overflow: auto hidden; position: relative; }
table { border-collapse: collapse; }
.facts { width: 100%; margin: 0.5rem 0 1rem; font-size: 0.93rem; table-layout: fixed; }
.facts th, .facts td { padding: 0.25rem 0.8rem 0.25rem 0; border-bottom: 1px solid #e8ebee; text-align: left; vertical-align: baseline; }
.facts thead th { border-bottom-color: #8c959f; }
.facts thead th:first-child { width: 30%; }
.list th { width: 4.5rem; }
.list .facts :is(th, td) { vertical-align: middle; }
.list svg { display: block; margin: auto; }
.rows th { width: 34%; }
.facts .number, p .number { overflow-wrap: anywhere; }
.facts tbody th { font-weight: normal; }
.tableau { margin: 0.8rem auto; white-space: nowrap; }
.tableau td, .tableau th { padding: 0.4em 0.65em; text-align: center; font-weight: normal; }
.tableau .bar { border-left: 1px solid; }
.tableau tbody + tbody, .tableau thead + tbody { border-top: 1px solid; }
.columns { margin-left: 0; font-size: 80%; }
.columns td, .columns th { padding-block: 0.3em; text-align: right; }
.columns .long { display: block; white-space: normal; overflow-wrap: anywhere; text-align: left; }
.columns tr > :first-child { border-right: 1px solid; }
.entries { margin: 0.5rem 0; font-size: 90%; }
.entries th { padding-right: 0.4em; font-weight: normal; text-align: right; white-space: nowrap; }
.entries th, .entries td { padding-block: 0.2em; vertical-align: baseline; }
.entries td { overflow-wrap: anywhere; }
figure { margin: 1.4rem 0; }
figure svg { display: block; max-width: 100%; height: auto; margin: 0 auto; }
.narrow { display: none; }
@media screen and (max-width: 620px) {
  .narrow { display: block; }
  .narrow + .plot { display: none; }
}
figcaption { margin-top: 0.3rem; }
figure, tr, pre, .together, .facts, .formula, .tableau:not(.columns) { break-inside: avoid; }
@media (max-width: 520px) {
  .findings { display: block; }
  .findings dd + dt { margin-top: 0.6rem; }
}
@page { margin: 16mm 15mm; }
@media print {
  body { max-width: none; padding: 0; font-size: 13.5px; print-color-adjust: exact; }
  .scroll, .formula, .plot { overflow: visible; }
  figure svg { max-width: 92%; }
  details::details-content { content-visibility: visible; }
  details:not(.list) > summary, .download { display: none; }
}
`;

import { describe, it } from "vitest";
import { limits } from "../../../src/limits.js";
import { expectRefusal } from "./support.js";

const raw = String.raw;
const array = (rows) => raw`\begin{array}{c|cc} ${rows} \end{array}`;
const heun = array(raw`0 \\ 1 & 1 \\ \hline & 1/2 & 1/2`);

// prettier-ignore
const ambiguous = [
  ["a short row out of line", "0 | 0 0 0\n1/2 | 1/2\n1 | -1 2 0\n---\n| 1/6 2/3 1/6", /line 2: .*write the zeros/],
  ["short weights out of line", "0 |\n1/2 | 1/2\n---\n| 1", /line 4: .*write the zeros/],
  ["a blank first column", " 0 |\n 1 |      1\n___|_________\n   |      1", /write the zeros/],
  ["a fraction before a factor", "0 | 0 0\n1 | 1/2√3 0\n---\n | 1/2 1/2", /line 2: .*a\/b c can mean/],
  ["a mixed number", array(raw`0 \\ 1 & 1\frac12 \\ \hline & 1/2 & 1/2`), /a sum or a product/],
  ["both signs", array(raw`0 \\ 1 & \frac{3 \pm \sqrt3}{6} \\ \hline & 1/2 & 1/2`), /choose one sign/],
  ["two LaTeX tables", `${heun}\n${heun}`, /2 tables.*lines 1 and 2/],
  ["two text tables", "0 |\n1 | 1\n--+--\n  | 1/2 1/2\n\n0 |\n1/2 | 1/2\n--+--\n  | 0 1", /one tableau in a file/],
  ["two methods in code", "A = [0 0; 1 0]; b = [1 1]/2;\nA = [0 0; .5 0]; b = [0 1];", /line 2.*given twice \(first on line 1\)/],
  ["two explicit methods", "Ah = [0 0; 1 0]; bh = [1 1]/2; Am = [0 0; .5 0]; bm = [0 1];", /2 tableaux \(Ah on line 1, Am on line 1\)/],
  ["an entry set twice", "a[2,1] = 1\na[2,1] = 2\nb[1] = 1", /line 2.*given twice/],
  ["a constant set in two branches", "if x\n g = 1/3;\nelse\n g = 1/4;\nend\nA = [g 0; 1 g]; b = [1 0];", /line 4.*given twice/],
  ["a matrix without weights", "0,0\n1,0", /2 by 2 matrix, but no weights/],
  ["a printed matrix without weights", "[[ 0.41666667 -0.08333333]\n [ 0.75  0.25 ]]", /no weights/],
  ["a corner that fits two layouts", "0,0,0\n0.7,1,0\n0,0.5,0.5\n0,1,0", /cannot tell/],
  ["columns or rows in Julia", "A = [[0, 1//2] [0, 0]]\nb = [0, 1]", /rows or columns/],
  ["stacked powers", "A = [0 0; 2^1^2 0]; b = [0 1];", /write the brackets/],
  ["Python's floor division", "A = np.array([[0, 0], [1//2, 0]])\nb = np.array([0, 1])", /does not make a fraction/],
  ["a number broken across lines", "a[2,1] = 0.12345\n67890\nb[1] = 0\nb[2] = 1", /join the lines/],
  ["a fraction that became a date", "0,0,0\n1,1,0\n,1-Feb,1-Feb", /line 3: "1-Feb" is a date/],
  ["a fraction that became a full date", "0,0,0\n1,1,0\n,01/02/2026,01/02/2026", /is a date/],
  ["a scaled display", "A =\n 1.0e+03 *\n 0 0\n 0.001 0\nb =\n 0.5 0.5", /line 2/],
  ["a minus sign apart from its number", "0 | 1/2 - 1/2\n1 | 1/2   1/2\n---\n  | 1/2   1/2", /line 1: "1\/2 - 1\/2" can be one entry or two/],
  ["weights that wrap", "0 | 0 0\n1 | 1 0\n---\n  | 1/2\n    1/2", /line 5: .*no bar/],
  ["a blank inner column", "0 |\n0 |\n1 |         1\n---\n  | 1\n", /write the zeros/],
  ["a blank node", "0 | 0 0\n  | 1 0\n---\n  | 0 1", /line 2: .*no node/],
  ["an exponent in brackets", "0 | 0 0\n1 | 1.5(-1) 0\n---\n| 0 1", /line 2: .*an exponent, a period or a factor/],
  ["a flattened power of ten", "0,0,0\n1,1.5×10−3,0\n,0,1", /line 2: .*lost the \^/],
  ["a lost e", "a[2,1] = 1.5-001\nb[2] = 1", /line 1.*lost the e/],
  ["a comma in a fraction", array(raw`0 \\ 1 & \frac{1{,}234}{567} \\ \hline & 0 & 1`), /group digits/],
  ["dots for entries", array(raw`0 \\ 1 & 1 \\ \hline & \cdots & 1`), /write them out/],
  ["two values of a symbol", array(raw`0 \\ x & x \\ \hline & 0 & 1`) + raw`$x = 1 \text{ or } 2$`, /choose one/],
  ["a rounded value before the exact one", "x | x\n---\n | 1\nx ≈ 0.33 = 1/3", /exact one first/],
  ["an equation for a symbol", "x | x\n---\n | 1\n(1-x)x = 1/8", /x has no value/],
  ["an entry set in a branch", "A = [0 0; 1 0]; b = [0 1];\nif stiff\n A(2,2) = 1;\nend", /line 3.*depends on line 2/],
  ["one subscript on a matrix", "A = [0 0; 0 0]; A(2) = 1; b = [0 1];", /two subscripts/],
  ["a missing comma in Mathematica", "{{{0, 0}, {1/2 1/3, 0}}, {0, 1}}", /expected ","/],
  ["an accountant's negative", "0,0.5,(0.5)\n1,0.5,0.5\n,0.5,0.5", /line 1: .*negative number/],
  ["indices from 0 and from 1", "a[1,0] = 1\nb[1] = 1/2\nb[2] = 1/2", /row 3 has no entries/],
];

// prettier-ignore
const faulty = [
  ["nothing", " \n", /empty/],
  ["prose", "Dear colleague, here is the method [1].", /found no Butcher tableau/],
  ["a long row", "0 | 0 0 0\n1 | 1 0\n---\n | 1/2 1/2", /line 1: found 3 entries for 2 stages/],
  ["a mistyped entry", "0,0,0\n1,1..0,0\n,1/2,1/2", /line 2: cannot read "1..0"/],
  ["a spreadsheet's error", "0\t0\t0\n1\t1\t#DIV/0!\n\t0\t1", /line 2: a cell holds #DIV\/0!/],
  ["a companion without weights", "A = [1]; b = [1];\nA12 = [0 1]; c2 = [0 1];", /line 2: found A12, but no b2/],
  ["a word for an entry", "0,0,0\n1,1,0\n,half of it,1/2", /line 3|entry 1 of b/],
  ["a symbol without a value", array(raw`0 \\ \theta & \theta \\ \hline & 0 & 1`), /entry 1 of row 2 of A: theta has no value/],
  ["constants that define each other", "g = h; h = g + 1; A = [g]; b = [1];", /defined by itself/],
  ["an unknown command", array(raw`0 \\ 1 & 0.\overline{3} \\ \hline & 0 & 1`), /\\overline is not known/],
  ["an array that is cut short", heun.slice(0, -11), /\\end\{array\} is missing/],
  ["no weights", array(raw`0 & 0 & 0 \\ 1 & 1 & 0`), /without a row of weights/],
  ["a list without weights", "a[2,1] = 1\nc[2] = 1", /no weights/],
  ["weights of another length", "A = [0 0; 1 0];\nb = [1 2 1]/4;", /line 2, in b: found 3 entries for 2 stages/],
  ["a ragged matrix", "A = [0 0 0; 1 0; 0 1 0];\nb = [1 2 1]/4;", /row 2 of A has 2 entries/],
  ["an open bracket", "A = [0 0; 1 0\nb = [1 1]/2", /line 2, in A/],
  ["a call", "A = np.array([[0, 0], [__import__('os').getpid(), 0]])\nb = [0, 1]", /line 1, in A: .*no code is run/],
  ["a loop", "A = zeros(3);\nfor i = 2:n\n A(i,i-1) = 1;\nend\nb = [0 0 1];", /line 3.*loops are not run/],
  ["a change in place", "A = np.zeros((2, 2))\nA[1, 0] = 1\nnp.fill_diagonal(A, 1)\nb = [0, 1]", /fill_diagonal changes A/],
  ["a matrix product", "A = [0 0; 1 0]*[1 1; 0 1]; b = [0 1];", /line 1, in A/],
  ["a complex root", "{{{Root[1+#^2&,1]}}, {1}}", /not real/],
  ["a damaged Feagin file", "k a[k]\n0 0\n1 1\nk c[k]\n0 .5\n1 .5\nk j B[k,j]\n", /no entry for k = 1, j = 0/],
  ["a two-block tableau that lacks a row", raw`\begin{array}{cc|c} 0 & 1 & 1 \\ \hline 0 & 0 & 0 \\ \hline 0 & 1 & 1 \end{array}`, /a GARK tableau needs/],
];

const s = limits.stages + 1;
const rows = (delimiter) => Array.from({ length: s }, () => Array(s).fill("0").join(delimiter));
const stages = new RegExp(`${limits.stages} stages`);
const deep = (open, close) => `${open.repeat(5000)}1${close.repeat(5000)}`;
const doubling = Array.from({ length: 40 }, (_, j) => `b[${j + 2}] = b[${j + 1}] + b[${j + 1}]`);

// prettier-ignore
const excessive = [
  ["a large file", "0".repeat(limits.fileSize + 1), /bytes, which is the limit/],
  ["lines", "1|\n".repeat(limits.fileLines), /lines, which is the limit/],
  ["roots", `{{{${"Root[#^2-2&,1]+".repeat(2000)}1}}, {1}}`, /too many Root|limit on work/],
  ["stages in JSON", `{"A": [[${rows(",").join("],[")}]], "b": [${rows(",")[0]}]}`, stages],
  ["stages in MATLAB", `A = [${rows(" ").join(";")}]; b = [${rows(" ")[0]}];`, stages],
  ["stages in text", `0 | ${rows(" ").join("\n0 | ")}\n---\n| ${rows(" ")[0]}`, stages],
  ["stages in CSV", `0,${rows(",").join("\n0,")}\n,${rows(",")[0]}`, stages],
  ["stages in LaTeX", array(`0 & ${rows("&").join("\\\\ 0 &")} \\\\ \\hline & 1`), stages],
  ["a large index", "a[1000000000,1] = 1\nb[1] = 1", stages],
  ["a large array", "A = zeros(1e9); b = [1];", stages],
  ["nested JSON", `{"A": ${deep("[", "]")}}`, /nested over/],
  ["nested brackets", `A = [${deep("(", ")")}]; b = [1];`, /nested over/],
  ["nested LaTeX", array(raw`0 & ${deep("\\sqrt{", "}")} \\ \hline & 1`), /nested over/],
  ["entries that double in length", `a[1,1] = 1\nb[1] = 1/3\n${doubling.join("\n")}`, /characters/],
  ["endless array arithmetic", `A = ones(60,60); b = A${"+A-A".repeat(9000)};`, /too much arithmetic/],
];

describe.each([
  ["ambiguous text", ambiguous],
  ["faulty text", faulty],
  ["text past a limit", excessive],
])("%s is refused", (_, cases) => {
  it.each(cases)("%s", (_, text, message) => expectRefusal(text, message));
});

/**
 * The languages differ in what a blank, `//`, `%` and an index mean. "c" also covers C++, Java, Go
 * and their kin. "matlab" also covers lists such as `a[2,1] = 1/2`. "plain" is mathematics as written
 * in a table or a sentence.
 */
export type Dialect =
  "c" | "rust" | "fortran" | "python" | "julia" | "r" | "mathematica" | "matlab" | "plain";

export interface Language {
  dialect: Dialect;
  /** False where the text may be a list of coefficients among sentences. */
  isCode: boolean;
}

export const PLAIN: Language = { dialect: "plain", isCode: false };

/** Each sign counts once, with its weight. The earlier language wins a tie. */
// prettier-ignore
const SIGNS: [Dialect, number, RegExp][] = [
  ["mathematica", 9, /\b(?:Sqrt|Root|Cos|Sin|CubeRoot|Surd)\[|\\\[[A-Z][a-z]|\d(?:`\d|\*\^)/],
  ["fortran", 6, /^[ \t]*(?:real|double precision|integer)\b[^\n=]{0,80}::|^[ \t]*(?:implicit (?:none|real|double)|(?:pure |module )?(?:subroutine|procedure) |end(?: ?(?:do|subroutine|module)| if)\b|parameter ?\(|data [\w (),=]{1,200}\/|real ?\* ?8|double precision )/im],
  ["fortran", 3, /\(\/|\d\.\d*(?:e[-+]?\d+)?_(?:[dwqrs]p|[ri]_?[kp\d]|real|8\b)|\w%\w+ ?[(=]|\bcall \w+ ?\(|\.(?:true|false|eq|and)\./i],
  ["fortran", 2, /^(?![^\n]{0,40}\w\[\d)[^\n]{0,200}?[\d.]d[-+]?\d/im],
  ["fortran", 2, /&[ \t]*$\n[ \t]*[-+&.\d]|^ {5}[&$+*] *[-+.\w]|^[Cc] [^=\n]*\n{1,3} {6}|^ {6}.*\n[Cc] {2,}\w/m],
  ["rust", 6, /\blet mut |\w::<|\bfn \w+ ?[(<]|\b(?:vec|array|d?matrix|d?vector)!\[|\[f(?:32|64); |\d_?f64\b|: ?&?\[+f64/],
  ["rust", 4, /\w::new\(|^[ \t]*(?:pub|impl) \w|\.unwrap\(\)/m],
  ["rust", 3, /\blet \w+(?:: [^=\n]{1,80})? = [^\n]{0,400}[;[(]$|\b(?:pub )?const \w+: /m],
  ["r", 5, /[\w\])] {0,20}<- ?[\w(.-]|\bbyrow ?=/],
  ["r", 2, /[=(] ?c\([-\d.]/],
  ["r", 3, /\bc\((?:-?\d+, ?){0,9}-?\d+[./]\d[^\n()]{0,40},/],
  ["python", 5, /\b(?:np|numpy|snp|jnp|sympy|torch|sp|mp|tf|cp|xp)\.\w|^from [\w.]{1,80} import |^import \w+(?: as \w+)?$/m],
  ["python", 4, /^[ \t]*(?:def \w+\(|class \w+(?:\(.{0,200}\))?:[ \t]*$)|\bin range\(|= ?lambda \w[\w, ]{0,40}:|\[\[0\.?0?\] ?\*|\bFraction\(/m],
  ["c", 3, /^[ \t]*# ?(?:define|include|ifn?def|if \w|endif|pragma)|^\w+::\w+\(|\w<[\w<> ,:]{1,60}> \w+ ?[=({]/m],
  ["c", 5, /\bstd::|\w_cast ?<|\b(?:namespace \w+\s*\{|template ?<|constexpr|typedef|Eigen::)/m],
  ["c", 4, /\w->\w{1,20} ?[[(=]|\] {0,40}=\s{0,40}\{|\b(?:double|float|void|\w*[Rr]eal\w*)(?:\[\])* {1,9}[*&]?[\w:]{1,40} ?[=[({;]|\]float64\{|\w << [-\d(]/],
  ["c", 3, /\b(?:const|var|final|static) [\w<>:]{1,40} [^\n=]{0,40}=(?! *\[[^\n,\]]*;$)[^\n]{0,400}[;{[]$/m],
  ["c", 6, /^[ \t]*(?:\w+ ){0,3}func? (?:\(.{0,60}\) )?\w+[(<].{0,300}\{$|\bstatic let /m],
  ["c", 4, /\bnew [\w.]{1,40} ?[[(<]|^[ \t]*(?:public|private|protected|override|static|val|break;)[ :\n]|^[ \t]*\.\w+ = /m],
  ["c", 1, /\]\[\d+\] ?=[^\n]{1,200};/],
  ["julia", 5, /\w!\(|\bwhere \{|::Type\{|\bRational\{|\bconvert\(T|\b(?:Big(?:Int|Float)|Float64|S(?:Vector|Matrix))\b|^using [\w.,: ]+$|@?\bview[( ]\w+[[,]|\bbig[("]/m],
  ["julia", 2, /\d\/\/\d[^\n]{0,40}\d\/\/\d/],
  ["julia", 2, /[\d)] ?\/\/ ?[\d(]/],
  ["matlab", 4, /^[ \t]*function (?:\[[^\]\n]{0,200}\]|\w+) ?=|^[ \t]*(?:classdef|endfunction|otherwise|persistent)\b/m],
  ["mathematica", 1.5, /\{\s*\{/],
  ["julia", 1.5, /^[ \t]*function [\w.]+\(/m],
  ["matlab", 1.6, /^[ \t]*function \w+\([^]{0,400}\w\([\d, ]{1,9}\) ?=[^=]/m],
  ["julia", 2, /\(\w*::\w|\(;|@(?:inline|muladd|unpack|views|inbounds)\b/],
  ["python", 1, /\[\s*\[[^[\]]*\]\s*,|,\s*\[[^[\]]*\]\],/],
];

const COMMENTS =
  /\/\*[^]*?(?:\*\/|$)|"""[^]*?(?:"""|$)|^[ \t]*(?:#(?![\d^ ]*&| ?(?:define|include|if|endif|pragma))|%|\/\/|!).*|[ \t;](?:[#%!] |\/\/ ?\p{L}{3}).*/gmu;

export function detectLanguage(text: string): Language {
  const code = text.replace(COMMENTS, "");
  const scores = new Map<Dialect, number>();
  for (const [dialect, weight, sign] of SIGNS) {
    if (sign.test(code)) scores.set(dialect, (scores.get(dialect) ?? 0) + weight);
  }
  if (/\/\*|^[ \t]*\/\/ /m.test(text)) scores.set("c", (scores.get("c") ?? 0) + 1.2);
  const [dialect, score] = [...scores].sort((x, y) => y[1] - x[1])[0] ?? ["matlab", 0];
  return { dialect, isCode: dialect !== "mathematica" && (score >= 3 || dialect === "fortran") };
}

/** The index of the first stage. */
export function firstIndex(text: string, dialect: Dialect): 0 | 1 {
  if (dialect === "python" || dialect === "rust") return 0;
  if (dialect === "c" && !/\w\[\d+, ?\d+\]/.test(text)) return 0;
  // An index 0 of another list, such as an error estimate, says nothing about the stages.
  const zeroIndex =
    /^[^#%\n]{0,400}?(?:\w[[(] {0,4}(?:\d{1,3}(?:,|\]\[) {0,4}0|0(?:,|\]\[) {0,4}\d{1,3})|\b[abc][[(] {0,4}0) ?[\])] {0,9}=/im;
  return zeroIndex.test(text) ? 0 : 1;
}

/** Whether a flat list fills a matrix column by column. */
export const isByColumns = (dialect: Dialect): boolean =>
  dialect === "fortran" || dialect === "julia" || dialect === "r" || dialect === "matlab";

/** Whether a callee, or a second name, can change an array. */
export const sharesArrays = (dialect: Dialect): boolean =>
  !/^(?:matlab|r|mathematica|plain)$/.test(dialect);

// What is known of a function that the text calls but does not define. A name counts only as a
// whole: `print_tableau` is made of known words, and `print_and_halve` is not.
import type { Dialect } from "../syntax/dialect.js";
import { isArrayType, isCast } from "./names.js";

const anyOf = (words: string): string => `(?:${words.replaceAll(" ", "|")})`;

/** Tests whether a name, without its digits and underscores, is all of the pattern. */
function named(pattern: string): (name: string) => boolean {
  const whole = new RegExp(`^${pattern}$`, "i");
  return (name) => name.length < 60 && whole.test(name.replace(/[\d_!]/g, ""));
}

const METHOD = anyOf(
  "butcher tableau table tab runge kutta rosenbrock rodas rosw (?:e|s?di|esdi|i|a)?rk imex ode ivp ssp " +
    "explicit implicit embedded adaptive additive fixed method scheme pair my ts arkode",
);
const ARRAY = anyOf("matrix mat vector vec array tensor dense real double gsl sun");
const READS = anyOf(
  "print show plot dump check test verify validate run advance solver? step(?:per)? integrat(?:e|or)",
);
const PART = anyOf(
  `${METHOD} ${ARRAY} order conditions? coeff(?:icient)?s? weights stability region`,
);

/** Library functions that leave their arguments alone. */
export const isPure = named(
  anyOf(
    "print(?:ln|f)? pprint [fs]n?printf disp(?:lay)? show write format savetxt savez? dumps? plot imshow spy " +
      "log(?:info)? info debug set(?:name|order) assert(?:allclose|(?:array)?(?:almost)?equal)? gsl(?:matrix|vector)free free(?:d?matrix|d?vector)? " +
      "delete deallocate setflags",
  ),
);

/** These give a number, a view or a record, even in C, where other names are the user's own. */
export const inspects = named(
  anyOf(
    "str repr (?:deep)?tostring stringify (?:is|all)?close isapprox arrayequal sizeof isinstance " +
      "enumerate zip sorted dict simplenamespace (?:make)?(?:pair|tuple) tie freeze mean " +
      "max(?:imum|val|element)? min(?:imum|val|element)? norm all any c?begin c?end accumulate " +
      "det dot(?:product)? innerproduct istri[lu] sum size len(?:gth)? flatten " +
      "countnonzero type(?:of)? eltype similar axes eachindex iszero isempty allocated present " +
      "[lu]bound transformtab",
  ),
);

/** They leave their arguments alone where their result is used. */
export const computes = named(
  anyOf("abs round inv eig(?:vals)? matmul outer tensordot einsum kron tri[lu] (?:vmap)?polyval"),
);

/** And so do the functions of these modules, but for a few that give no result. */
export const isNumerical = named(anyOf("np numpy jnp scipy sympy sp linalg la math tf"));
export const writesInPlace = named(anyOf("filldiagonal put\\w* place copyto"));

/** The methods of the languages' own arrays that give a result, and change the array as well. */
export const changesOwner = (name: string): boolean =>
  /^(?:pop|push|emplace|swap|sort|copyWithin|(?:un)?shift|splice|insert|remove|erase|drain|extend|reverse|fill|resize|put|(?:item)?set|add)|_(?:mut)?$|in_?place/i.test(
    name,
  );

/** It keeps a finished tableau: PETSc's TSRKRegister, or the constructor of a base class. */
export const registers = named(
  anyOf(
    `(?:ts\\w+|${METHOD}*)register${METHOD}* set(?:butcher)?table(?:au)? initiali[sz]ebutchertableau super this init`,
  ),
);

/** Its result is an object that holds a tableau. */
export const constructs = named(`${anyOf(`${METHOD} create make generate new shared unique`)}+`);

export const holdsArguments = (name: string): boolean =>
  constructs(name) || (/^(?:[A-Z]|dict$)/.test(name) && !isCast(name) && !isArrayType(name));

/** It shows or checks its arrays, or takes steps with them. */
export const onlyReads = named(
  anyOf(`${PART}*${READS}${PART}* ${METHOD}*${anyOf("rk kutta")} \\w*step`),
);

/** Its result is a property of a tableau. */
export const measures = named(
  `${anyOf("get compute is")}?${PART}*${anyOf("order stages stability error")}${anyOf(`${PART} function polynomial region norm constant`)}*`,
);

/** Given only sizes, it makes an array of zeros. */
export const allocates = named(
  `${anyOf(`${ARRAY} [mc]?alloc(?:ate)? zeros? empty similar like new create make`)}+`,
);

/** It leaves an array of zeros as it is. */
export const keepsZeros = named(
  `${ARRAY}*${anyOf("(?:set)?zeros?(?:entries)? clear resize reserve (?:set)?size shape reinit")}`,
);

/** It gives every entry the value of an argument. */
export const fills = named(
  `${ARRAY}*${anyOf("memset fill assign putscalar set(?:all|val(?:ue)?)")}`,
);

/** It runs a string as code. */
export const runsText = named(anyOf("eval evalc evalin exec assignin assign setattr setfield"));

/** As statements, these run a text or load a file, which may set any name. */
export const LOADS: Partial<Record<Dialect, RegExp>> = {
  matlab: /^(?:load|run|source|eval(?:c|in)?|exec|include)$/,
  python: /^(?:exec(?:file)?|eval|import|globals|locals|vars)$/,
  julia: /^(?:include|eval|load)$/,
  r: /^(?:source|load|eval)$/,
  fortran: /^include$/i,
  c: /^(?:include|eval)$/,
};

/** Its result shares the memory of its argument. */
export const givesView = named(
  anyOf(
    "ravel reshape view as(?:any|contiguous|fortran)?array asmatrix atleastd transpose swapaxes squeeze vec diagonal data r?begin r?end " +
      "row col block head tail at enumerate zip eachrow eachcol iter flip(?:lr|ud)?",
  ),
);

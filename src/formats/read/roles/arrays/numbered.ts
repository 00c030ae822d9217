// Names such as a21 and b_3, or the rows a2 and a3, gathered into arrays.
import { checkStages } from "../../shape.js";
import { isMatrix, isSame, squeeze, vector, type List } from "../../values.js";
import {
  append,
  enclosing,
  givenTwice,
  type Block,
  type NamedArray,
  type Variable,
} from "../../variables.js";

/** A variable, with the one or two indices in its name. */
interface Member {
  variable: Variable;
  digits: string;
  column?: string;
  isRow?: boolean;
}

/** The last numbers count, so that rk4_a21 is an entry of rk4_a. */
const NUMBERED = /^(.{0,50}?[^\d_])_*(\d{1,4})(?:_(\d{1,2}))?(\D*)$/;
const WITH_TWO = /^(.{0,50}?[^\d_])_*(\d{1,2})_(\d{1,2})(\D*)$/;

export function numberedArrays(variables: Variable[]): NamedArray[] {
  const groups = new Map<string, Member[]>();
  for (const variable of variables) {
    const { name, value, owner = "", isUnnamed } = variable;
    const [, stem, digits, column, suffix] = WITH_TWO.exec(name) ?? NUMBERED.exec(name) ?? [];
    if (!stem || isUnnamed || (Array.isArray(value) && isMatrix(squeeze(value)))) continue;
    append(groups, `${stem}${suffix} ${owner}`, {
      variable,
      digits,
      column,
      isRow: Array.isArray(value),
    });
  }
  const families = [...groups].flatMap(([key, members]) => {
    // One name with a digit inside it, such as RK2_STAGES, is no entry.
    if (members.length === 1 && !/\d$|^.\d/.test(members[0].variable.name)) return [];
    return byPlace(members).map((group) => ({ name: key.split(" ")[0], ...sorted(group) }));
  });
  // Vectors count as the matrix does.
  const hasZero = (members: Member[]): boolean => members.flatMap(indicesOf).includes(0);
  const matrices = families.filter(({ matrix }) => matrix.length > 1);
  const main = matrices.filter(({ name }) => /^a$/i.test(name));
  const isFromZero = (main.length > 0 ? main : matrices).some(({ matrix }) => hasZero(matrix));
  return families.flatMap(({ name, vector, matrix }) => {
    // One name such as gamma233 is a constant.
    const isConstant =
      matrix.length === 1 &&
      (matrix[0].digits.length > 2 || !/(?:[abc]|alpha|beta|gam(?:ma)?)$/i.test(name));
    const isBoth = vector.length > 0 && matrix.length > 0 && !isConstant;
    const places = vector.map(({ digits }) => [+digits]);
    const from = isFromZero || places[0]?.[0] === 0 ? 0 : 1;
    const [id, entries] = [isBoth ? `${name}_ij` : name, isConstant ? [] : matrix];
    return [
      gathered(name, name, vector, places, from),
      gathered(name, id, entries, entries.map(indicesOf), hasZero(matrix) ? 0 : 1),
    ].flatMap((array) => array ?? []);
  });
}

/** Two functions or branches may each have their own a21. */
function byPlace(members: Member[]): Member[][] {
  if (new Set(members.map(({ variable }) => variable.name)).size === members.length)
    return [members];
  const placeOf = ({ variable }: Member): Block | undefined => variable.guard ?? variable.scope;
  return [...new Set(members.map(placeOf))].map((place) =>
    members.filter((member) => placeOf(member) === place),
  );
}

/** b1 … b12 are a vector. In b1, b2, b21, b31 the last two are entries of a matrix. */
function sorted(members: Member[]): { vector: Member[]; matrix: Member[] } {
  const [rows, numbers] = [members.filter((x) => x.isRow), members.filter((x) => !x.isRow)];
  const vector: Member[] = [];
  for (const member of numbers.filter((x) => !x.column).sort((x, y) => +x.digits - +y.digits)) {
    const [k, last] = [+member.digits, +(vector.at(-1)?.digits ?? -9)];
    const isPair = member.digits.length > 2 || (/^0[^1]$/.test(member.digits) && last < 0);
    if (isPair || (k > 9 && (last < 5 || k > last + 8))) break;
    vector.push(member);
  }
  const matrix = numbers.filter((member) => !vector.includes(member));
  // Two lists of one length, such as b4 and b5, are two sets of weights.
  const lengths = new Set(rows.map(({ variable }) => (variable.value as List).length));
  // Rows have consecutive numbers, and A4 and A5 are two methods.
  const isRun = rows.every(({ digits }) => +digits <= rows.length + 2);
  const hasRows = matrix.length > 0 || (isRun && (lengths.size > 1 || rows.length > 2));
  // A row of one entry may be a number.
  const second = Math.min(...[...matrix, ...rows].map((member) => indicesOf(member)[0]));
  if (
    hasRows &&
    vector.length === 1 &&
    vector[0].variable.value &&
    +vector[0].digits === second - 1
  )
    return { vector: [], matrix: [{ ...vector[0], isRow: true }, ...matrix, ...rows] };
  return { vector, matrix: hasRows ? [...matrix, ...rows] : matrix };
}

/** a21 is (2, 1), and a0201 too. With three digits the row takes two if it can: a111 is (11, 1). */
function indicesOf({ digits, column, isRow }: Member): number[] {
  if (column || isRow) return isRow ? [+digits] : [+digits, +column!];
  const cut = digits.length === 2 || (digits.length === 3 && +digits >= 360) ? 1 : 2;
  return [+digits.slice(0, cut), +digits.slice(cut)];
}

function gathered(
  name: string,
  id: string,
  members: Member[],
  places: number[][],
  first: number,
): NamedArray | undefined {
  const sources = members.map(({ variable }) => variable);
  if (sources.length === 0) return undefined;
  const holdsNumbers = sources.some((one) => one.holdsNumbers);
  const [{ line, owner, scope, guard }] = sources;
  const label = [...new Set([sources[0].name, sources.at(-1)!.name])].join(" … ");
  const place = { name, key: id, id, label, line, owner, scope, guard, sources };
  const array = { ...place, first, holdsNumbers, isSparse: true, isList: true };
  const problem = sources.find((one) => one.problem)?.problem ?? conflict(sources, places);
  if (problem) return { ...array, problem };
  const value: List = [];
  sources.forEach(({ value: entry }, k) => {
    const [i, j] = places[k].map((index) => index - first);
    if (j === undefined) value[i] = members[k].isRow ? vector(entry!) : entry;
    else ((value[i] ??= []) as List)[j] = entry;
  });
  if (/^a$/i.test(name) && places.length > 2) checkStages(value.length - 1);
  return value.length > 99 ? undefined : { ...array, value };
}

/** Two names for one entry, or entries from two branches. */
function conflict(sources: Variable[], places: number[][]): string | undefined {
  const seen = new Map<string, Variable>();
  const branchOf = ({ guard }: Variable): Block | undefined =>
    enclosing(guard, ({ kind }) => kind === "branch");
  for (const [k, variable] of sources.entries()) {
    const { name, line, value } = variable;
    const other = seen.get(`${places[k]}`);
    seen.set(`${places[k]}`, variable);
    if (other && !isSame(other.value, value!))
      return `line ${line}: ${givenTwice(name, other.line)}`;
    const [own, first] = [variable, sources[0]].map(branchOf);
    if (own !== first)
      return `line ${line}: ${name} depends on line ${(own ?? first)!.line}, and no code is run`;
  }
  return undefined;
}

// What a name says about its array. A name settles a role, hints at one, or says nothing.
import type { NamedArray } from "../../variables.js";

export type Role = "b" | "c" | "bHat" | "error" | "dense";

export interface Naming {
  role?: Role;
  /** 2 for the usual name with the matrix's own prefix and suffix, 1 for it alone, 0 for a hint. */
  certainty: number;
  /** 1 for each of the object and the function that it shares with the matrix. */
  nearness: number;
}

/** In lower case and without underscores. */
const USUAL: [Role, RegExp][] = [
  ["b", /^(?:b|w|bi|bj|bt|bvec(?:tor)?|weights?|bweights|[bc]sol|bhigh|bmain|bcoeffs?)$/],
  ["b", /^high(?:er)?order(?:weights|coeffs)$/],
  ["c", /^(?:c|ci|cvec(?:tor)?|nodes|cnodes|abscissae?|ccoeffs?)$/],
  ["bHat", /^(?:b(?:hat|h|star|emb|embed|embedded|bar|low)|hatb|alphaeest|d|embeddedweights)$/],
  ["error", /^(?:btilde|evec|[bc]err(?:or)?|e|err|errorweights)$/],
  ["dense", /^(?:dense|binterp)$/],
];
const HINTS: [Role, RegExp][] = [
  ["dense", /dense|interp/],
  ["error", /err|tilde|diff|delta|^e[cr]?\d?$|^d[bc]$/],
  ["bHat", /hat|star$|emb|low|eest|prime|^d$/],
  ["c", /node|abscis|^times?$/],
];
const WEIGHTS = /weight|^(?:alpha|beta|gamma|w|[a-z]?b[a-z\d]?)$/;
const MATRIX = /a(?:matrix|mat|ij|lower|coeffs?)?/g;

export const keyOf = (name: string): string => name.toLowerCase().replaceAll("_", "");

/** The parts of rk4_A, kButcherA or A2. */
const wordsOf = (name: string): string[] =>
  name.split(/_+|(?<=[a-z\d])(?=[A-Z])|(?<=\d)(?=[a-z])/).map((word) => word.toLowerCase());

/** Whether the whole name, or one of its parts, fits the pattern. */
export const isCalled = ({ name }: { name: string }, pattern: RegExp): boolean =>
  [keyOf(name), ...wordsOf(name)].some((word) => pattern.test(word));

const usualRole = (stem: string): Role | undefined =>
  USUAL.find(([, names]) => names.test(stem))?.[0];

export function namingOf(array: NamedArray, matrix: NamedArray): Naming {
  const [key, own] = [keyOf(array.name), keyOf(matrix.name)];
  const nearness = +(array.owner === matrix.owner) + +(array.scope === matrix.scope);
  for (const { index, 0: letter } of [...own.matchAll(MATRIX)].slice(0, 9)) {
    const [prefix, suffix] = [own.slice(0, index), own.slice(index + letter.length)];
    const stem = key.slice(prefix.length, key.length - suffix.length);
    // Beside A, bt and bi may belong to At and Ai.
    const fits = key === prefix + stem + suffix && (stem !== key || !/^[bc][it]$/.test(key));
    if (fits && usualRole(stem)) return { role: usualRole(stem), certainty: 2, nearness };
  }
  const role = /^[bc][it]$/.test(key) ? undefined : usualRole(key);
  if (role) return { role, certainty: 1, nearness };
  const hint =
    HINTS.find(([, sign]) => isCalled(array, sign))?.[0] ??
    wordsOf(array.name).map(usualRole).find(Boolean) ??
    (isCalled(array, WEIGHTS) ? "b" : undefined);
  return { role: hint, certainty: 0, nearness };
}

/** Whether it has the usual name for the role, beside this matrix. */
export function isOwn(array: NamedArray, matrix: NamedArray, role: Role): boolean {
  const naming = namingOf(array, matrix);
  return naming.role === role && naming.certainty === 2;
}

/** A, rk4_A or amat; or Ae beside be. */
export function isNamedMatrix(array: NamedArray, arrays: NamedArray[]): boolean {
  if (isCalled(array, /^a(?:matrix|mat|ij|[eit]|hat)?$/)) {
    return !/predict|interp|dense|inv/i.test(array.name);
  }
  return arrays.some((other) => isOwn(other, array, "b"));
}

/** Whether codes commonly give this name to the matrix or the weights, in any convention. */
export const isCoefficientName = (array: NamedArray): boolean =>
  isCalled(array, /^[abc][ij]?$/) ||
  (array.name.length < 11 && isCalled(array, /^(?:alpha?|beta|gamma?|w|weights?)$/));

export const isDiagonalName = (array: { name: string }): boolean =>
  isCalled(array, /^(?:gam(?:ma)?|g|diag(?:onal)?|lambda)$/);

// The first step of reading code gives this tree, which is the same for every language.

export type Node = { line: number } & (
  | { kind: "number" | "string" | "name"; text: string }
  | { kind: "field"; of: Node; text: string }
  | Apply
  | ListNode
  | { kind: "unary"; operator: string; operand: Node }
  /** Operations of one precedence, from left to right. */
  | { kind: "chain"; first: Node; rest: [operator: string, operand: Node][] }
  /** `to` is included, except in Python. */
  | { kind: "range"; from?: Node; to?: Node; step?: Node }
  /** A comprehension, or Fortran's implied loop. */
  | { kind: "each"; counter: string; values: Node; items: Node[] }
  | Assignment
  | BlockNode
  | { kind: "global"; names: string[] }
  | { kind: "return"; value?: Node }
  | { kind: "data"; targets: Node[]; values: Node[] }
  /** Text that is not understood. The parts that are understood still have their effects. */
  | { kind: "unread"; cause: string; parts: Node[] }
);

/** A call, subscripts, a constructor's braces, or with "<" the arguments of a type. */
export interface Apply {
  kind: "apply";
  line: number;
  of: Node;
  bracket: string;
  args: Node[];
  /** It is divided by or raised to a power, so that x(y) cannot be taken for a product. */
  isBound?: boolean;
  /** The language shows that it makes an object: `new T(…)` or `T x(…)`. */
  isNew?: boolean;
}

export interface ListNode {
  kind: "list";
  line: number;
  /** The items between semicolons or, in MATLAB's brackets, on each line. */
  lines: Node[][];
  hasSemicolon?: boolean;
  isTuple?: boolean;
  /** Some rows end with no comma. */
  hasRows?: boolean;
  /** Some items have only a blank between them. */
  hasBlanks?: boolean;
}

export interface Declaration {
  sizes?: Node[];
  isConstant?: boolean;
  /** A keyword argument, or a key of a dictionary. */
  isKey?: boolean;
  /** Assigning to it assigns to what it was made from. */
  isReference?: boolean;
  isPointer?: boolean;
  isWhole?: boolean;
}

export interface Assignment {
  kind: "assign";
  line: number;
  target: Node;
  /** "", the + of +=, or the . of Julia's .=, which fills an array. */
  operator: string;
  /** Absent in a bare declaration. */
  value?: Node;
  declared?: Declaration;
}

export interface BlockNode {
  kind: "block";
  line: number;
  role: "function" | "branch" | "loop" | "braces";
  body: Node[];
  name?: string;
  /** The condition of a branch, or what a loop runs over. */
  head?: Node;
  /** An else or a further case, which excludes the branch before it. */
  isAlternative?: boolean;
  /** A loop's variables, or a function's parameters with their defaults. */
  parameters?: Assignment[];
  /** The names that hold the results of a function in MATLAB and Fortran. */
  outputs?: string[];
  /** The loop may be left early. */
  hasJump?: boolean;
}

export const named = (text: string, line: number): Node => ({ kind: "name", text, line });
export const number = (value: number, line: number): Node => ({
  kind: "number",
  text: `${value}`,
  line,
});
export const listOf = (items: Node[], line: number): ListNode => ({
  kind: "list",
  lines: [items],
  line,
});

export const unread = (cause: string, line: number, parts: Node[] = []): Node => ({
  kind: "unread",
  cause,
  line,
  parts,
});

export const call = (name: string, args: Node[], line: number): Apply => ({
  kind: "apply",
  of: named(name, line),
  bracket: "(",
  args,
  line,
});

export const assignment = (target: Node, value?: Node, declared?: Declaration): Assignment => ({
  kind: "assign",
  line: target.line,
  target,
  operator: "",
  value,
  declared,
});

/** The last name of `np.sqrt`, `B->c`, `vector<double>` or `table["A"]`. */
export function lastName(node: Node): string {
  if (node.kind === "name" || node.kind === "field" || node.kind === "string") return node.text;
  if (node.kind === "apply") return lastName(node.of);
  return node.kind === "unary" ? lastName(node.operand) : "";
}

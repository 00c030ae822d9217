// Fortran's declarations, and its statements ALLOCATE, PARAMETER, DATA and READ.
import { bracketed } from "./brackets.js";
import { assignment, call, lastName, listOf, unread, type Assignment, type Node } from "./nodes.js";
import { operand } from "./operands.js";
import type { Parser } from "./parser.js";

function items(p: Parser): Node[] {
  const list = bracketed(p, true);
  return list.kind === "list" ? list.lines.flat() : [list];
}

/** `a(3, 0:n)` declares the sizes of a. */
const declaration = (node: Node, value?: Node, sizes?: Node[], isConstant = false): Assignment =>
  node.kind === "apply"
    ? assignment(node.of, value, { sizes: node.args, isConstant })
    : assignment(node, value, { sizes, isConstant });

/** In `a(2, 3) = reshape(…, shape(a))`, the shape is the declared one. */
function withOwnShape({ target, value, declared, line }: Assignment): Node | undefined {
  const isOwn = (x: Node): boolean =>
    x.kind === "apply" &&
    /^shape$/i.test(lastName(x)) &&
    x.args.map(lastName)[0] === lastName(target);
  if (value?.kind !== "apply" || !declared?.sizes) return value;
  return { ...value, args: value.args.map((x) => (isOwn(x) ? listOf(declared.sizes!, line) : x)) };
}

export function fortranStatement(p: Parser): Node[] | undefined {
  if (!p.is("fortran") || p.assignmentAhead() !== undefined) return undefined;
  const [word, { line }] = [p.word(), p];
  const separated = <T>(read: () => T): T[] => {
    const list = [read()];
    while (p.accept(",")) list.push(read());
    return list;
  };
  const name = (): Node => operand(p, "statement", true);
  if (p.sign(1) === "(" && /^(?:allocate|parameter|read)$/.test(word) && p.next()) {
    const args = items(p);
    if (word === "read")
      return separated(name).map((x) => assignment(x, unread("READ changes it", line)));
    if (word === "parameter")
      return args.map((x) => (x.kind === "assign" ? { ...x, declared: undefined } : x));
    const options = args.filter((x) => x.kind === "assign");
    const source = options.find(({ target }) => /^source$/i.test(lastName(target)))?.value;
    return args.flatMap((x) => (x.kind === "assign" ? [] : declaration(x, source)));
  }
  // The names that ASSOCIATE gives are read as pointers are.
  if (word === "associate" && p.sign(1) === "(") return ((p.position += 2), []);
  if (!p.startsLine() && p.sign(-1) !== ";") return undefined;
  const length = word ? p.find((k) => p.startsLine(k) || p.sign(k) === ";", 1) : 0;
  const end = p.position + length;
  if (word === "data" && p.next()) {
    const nodes: Node[] = [];
    while (p.position < end) {
      const targets = separated(name);
      const values = p.accept("/") ? separated(() => constant(p)) : [];
      if (!p.accept("/")) values.push(p.unexpected('"/"'));
      nodes.push({ kind: "data", targets, values, line });
      if (!p.accept(",") && values.at(-1)?.kind === "unread")
        p.position = Math.max(end, p.position);
    }
    return nodes;
  }
  if (!/^(?:real|double|doubleprecision|integer|dimension)$/.test(word)) return undefined;
  if (p.find((k) => p.word(k) === "function", 0, length) < length) return undefined;
  const colons = p.find((k) => p.sign(k) === "::", 0, length);
  const attribute = (text: string): number =>
    colons < length ? p.find((k) => p.word(k) === text, 0, colons) : colons;
  const [isConstant, dimension] = [attribute("parameter") < colons, attribute("dimension")];
  const kindEnd = p.sign(1) === "*" ? 3 : p.sign(1) === "(" ? p.past(1) : 1 + +(word === "double");
  const namesStart = p.position + (colons < length ? colons + 1 : kindEnd);
  p.position += dimension + 1;
  const sizes = dimension < colons ? items(p) : undefined;
  p.position = namesStart;
  return separated((): Node[] => {
    const entity = name();
    const value = p.accept("=") ? p.expression("statement") : undefined;
    const isWhole = p.startsLine() || /^[,;]$/.test(p.sign());
    if (!value && !sizes && entity.kind !== "apply") return [];
    const node = declaration(
      entity,
      isWhole || !value ? value : p.unexpected("an operator", value),
      sizes,
      isConstant,
    );
    node.declared!.isWhole = word === "integer";
    return [{ ...node, value: withOwnShape(node) }];
  }).flat();
}

/** `3*0.5` stands for three numbers. */
function constant(p: Parser): Node {
  const { line } = p;
  const one = (): Node => {
    const { kind, text } = p.peek();
    if (kind === "sign" && "+-".includes(text))
      return (p.next(), { kind: "unary", operator: text, operand: p.nested(one), line });
    if (kind !== "number" && kind !== "name") return p.unexpected("a number");
    return { kind, text: p.next().text, line };
  };
  const first = one();
  return p.accept("*") ? call("rep", [one(), first], line) : first;
}

import { quote } from "../../../../errors.js";
import { limits } from "../../../../limits.js";
import { onLine } from "../../lines.js";
import type { Dialect, Language } from "../syntax/dialect.js";
import { CLOSE_CONDITION, OPEN_CONDITION } from "../syntax/preprocessor.js";
import type { Token } from "../syntax/tokens.js";
import { unread, type Node } from "./nodes.js";

/** Where an expression ends: at a comma, also at a blank as in MATLAB's [ ], or with its line. */
export type Context = "commas" | "blanks" | "statement";

/** The rules that refer to each other. */
export interface Grammar {
  expression(parser: Parser, context: Context): Node;
  signed(parser: Parser, context: Context): Node;
  statements(parser: Parser, isEnd: () => boolean): Node[];
  /** A function that has no name. */
  lambda(parser: Parser): Node | undefined;
}

/** A position in the tokens. Parsing never fails: what is not understood becomes an "unread" node. */
export class Parser {
  position = 0;
  /** An operand that has been read already, and starts the next expression. */
  pending?: Node;
  /** The position just past the last assignment. */
  valueEnd = 0;
  readonly dialect: Dialect;
  readonly isCode: boolean;
  private depth = 0;

  constructor(
    readonly tokens: Token[],
    language: Language,
    readonly grammar: Grammar,
  ) {
    ({ dialect: this.dialect, isCode: this.isCode } = language);
  }

  is(...dialects: Dialect[]): boolean {
    return dialects.includes(this.dialect);
  }

  get line(): number {
    return this.peek().line;
  }

  /** At the end of the text, or of the brackets that the position stands in. */
  get isClosed(): boolean {
    const { kind, opener } = this.peek();
    return kind === "end" || (opener !== undefined && this.tokens[opener].closer === this.position);
  }

  peek(offset = 0): Token {
    return this.tokens[this.position + offset] ?? this.tokens[this.tokens.length - 1];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.position++;
    return token;
  }

  /** The operator or bracket at an offset, or "" for any other token. */
  sign(offset = 0): string {
    const token = this.peek(offset);
    return token.kind === "sign" ? token.text : "";
  }

  /** The name at an offset, or "" for any other token. In Fortran it is in lower case. */
  word(offset = 0): string {
    const { kind, text } = this.peek(offset);
    return kind !== "name" ? "" : this.dialect === "fortran" ? text.toLowerCase() : text;
  }

  startsLine(offset = 0): boolean {
    return this.peek(offset).gap === "newline";
  }

  /** The offset just past the token at an offset, or past the brackets that open there. */
  past(offset = 0): number {
    return (this.peek(offset).closer ?? this.position + offset) + 1 - this.position;
  }

  /** The offset of the first token outside inner brackets that passes the test, or of the end. */
  find(isWanted: (offset: number) => boolean, from = 0, most = Infinity): number {
    let k = from;
    const isEnd = (): boolean => /^[)\]}]$/.test(this.sign(k)) || this.peek(k).kind === "end";
    while (k < most && !isWanted(k) && !isEnd()) k = this.past(k);
    return k;
  }

  accept(text: string): boolean {
    if ((this.sign() || this.word()) !== text) return false;
    this.position++;
    return true;
  }

  expression(context: Context): Node {
    return this.grammar.expression(this, context);
  }

  /** The statements in the next `count` tokens. */
  statementsIn(count: number): Node[] {
    const end = this.position + count;
    return this.grammar.statements(this, () => this.position >= end);
  }

  /** The statements in the braces at the position. */
  braced(): Node[] {
    this.next();
    const body = this.grammar.statements(this, () => false);
    this.next();
    return body;
  }

  nested<T>(read: () => T): T {
    if (++this.depth > 2 * limits.nesting) {
      throw onLine(this.line, `the text is nested over ${limits.nesting} deep`);
    }
    const result = read();
    this.depth--;
    return result;
  }

  /** What was read up to a token that does not belong here. */
  unexpected(expected: string, ...parts: Node[]): Node {
    const { kind, text, line } = this.peek();
    const found = kind === "end" ? "nothing more" : quote(text);
    const causes: [boolean, string][] = [
      [kind === "doubt", text],
      [text === "±" || text === "∓", `${text} stands for two methods; choose one sign`],
      [
        text === OPEN_CONDITION || text === CLOSE_CONDITION,
        "the entries depend on an #if that the text does not decide",
      ],
      [text === "?" || text === "if", "the value depends on a condition, and no code is run"],
      [true, `expected ${expected}, but found ${found}`],
    ];
    return unread(causes.find(([holds]) => holds)![1], line, parts);
  }

  /** The offset of the "=" if `name`, `name[i][j]`, `name(i,j)` or `b*[i]` is assigned here. */
  assignmentAhead(start = 0): number | undefined {
    if (!this.word(start)) return undefined;
    let offset = start + (this.sign(start + 1) === "*" && this.sign(start + 2) === "[" ? 2 : 1);
    for (let groups = 0; groups < 3 && /^[[(]$/.test(this.sign(offset)); groups++) {
      if (this.peek(offset).closer === undefined || this.startsLine(offset)) return undefined;
      offset = this.past(offset);
    }
    return isAssigning(this.sign(offset)) ? offset : undefined;
  }
}

export const isAssigning = (sign: string): boolean => /^\.?[-+*/^]?=$/.test(sign);

import { InputError } from "../../../errors.js";
import { product } from "../../../linear/schur.js";
import { multiply } from "../../../linear/sparse.js";
import { addScaled, type Term } from "../../../linear/vector.js";
import type { System } from "../../../problems/system.js";
import type { NumericBlock, NumericMethod } from "../../../tableau/numeric.js";
import type { Source } from "../forcing/forcing.js";
import { combine, termsOf } from "../../../linear/combine.js";
import {
  bracketVanishes,
  decoupled,
  isImplicit,
  type Decoupled,
  type DiagonalBlock,
} from "./decoupled.js";
import type { Operator } from "./operator.js";

/** The stages of a linear step, in the notation of decoupled.ts. Every stepper is built on them. */
export class Stages {
  readonly form: Decoupled;
  readonly W: Float64Array[];
  solvesWithMass = false;
  /** Whether the step leaves out its bracket, which is then no more than rounding. */
  private readonly withoutBracket: boolean;
  /** The stages side by side, so that a pair of real ones is one complex vector. */
  private readonly storage: Float64Array;
  /** L W_j, for those stages that a later one or the step needs. */
  private readonly LW: (Float64Array | undefined)[];
  /** Whether W_j may be other than zero. */
  private readonly active: boolean[];
  private readonly Ly: Float64Array;
  private readonly rest: Float64Array;
  /** V⁻¹Δ, as weights of the terms, and M times each term. */
  private shift?: { weights: number[][]; terms: readonly Float64Array[] };
  private massTerms: readonly Float64Array[] = [];

  /** `blocks` are the tableaux of the sources. `operator` acts on W, and the problem's L on y. */
  constructor(
    private readonly system: System,
    { name, base, rounding }: NumericMethod,
    blocks: NumericBlock[],
    readonly operator: Operator = system,
  ) {
    if (isImplicit(base) && !system.L) {
      throw new InputError(`${name} is implicit, so L must be a matrix, not a function`);
    }
    const { T, r, blocks: diagonal } = (this.form = decoupled(base));
    const vanishes = (within: number): boolean =>
      blocks.every((block) => bracketVanishes(this.form, block, within));
    // Rounded entries are taken as they are, unless that would mean solving with a singular M.
    this.withoutBracket =
      vanishes(0) || (vanishes(rounding + 64 * Number.EPSILON) && system.pencil.massIsSingular());
    const { length } = system.y0;
    this.storage = new Float64Array(T.length * length);
    this.W = T.map((_, i) => this.storage.subarray(i * length, (i + 1) * length));
    this.LW = T.map((_, j) => {
      const next = diagonal.find(({ stage }) => stage > j)?.stage ?? T.length;
      const used = r[j] !== 0 || T.slice(next).some((row) => row[j] !== 0);
      return used ? system.vector() : undefined;
    });
    this.active = T.map(() => false);
    [this.Ly, this.rest] = [system.vector(), system.vector()];
  }

  /** result = the step from y. */
  advance(y: Float64Array, h: number, sources: readonly Source[], result: Float64Array): void {
    this.begin(y);
    for (const block of this.form.blocks) this.solve(block, h, sources);
    this.finish(y, h, sources, result);
  }

  /** From here on, stage i is Y_i + Δ_i with Δ_i = Σ_k weights[i][k] terms[k], and W includes that. */
  shiftBy(weights: number[][], terms: readonly Float64Array[]): void {
    const { system } = this;
    this.shift = { weights: product(this.form.inverse, weights), terms };
    this.massTerms = terms.map((term, k) => {
      if (!system.M) return term;
      const image = this.massTerms[k] ?? system.vector();
      if (weights.some((row) => row[k] !== 0)) multiply(system.M, term, image);
      return image;
    });
  }

  begin(y: Float64Array): void {
    this.system.apply(y, this.Ly);
  }

  /** Finds the stages of one block from those before it. */
  solve(block: DiagonalBlock, h: number, sources: readonly Source[]): void {
    if (this.collectBlock(block, h, sources)) this.solveCollected(block, h);
  }

  /** The same for this and other stages of the same base, in one pass over the factor. */
  solveWith(other: Stages, block: DiagonalBlock, h: number, own: Source[], others: Source[]): void {
    const both = [this, other].filter((each, k) =>
      each.collectBlock(block, h, k === 0 ? own : others),
    );
    const { re, im } = block;
    if (both.length < 2 || (im === 0 ? re === 0 : this.operator.complex)) {
      return both.forEach((each) => each.solveCollected(block, h));
    }
    this.operator.pencil.solve([h * re, h * im], this.vectorOf(block), other.vectorOf(block));
    both.forEach((each) => each.multiply(block));
  }

  finish(y: Float64Array, h: number, sources: readonly Source[], result: Float64Array): void {
    const { W, rest } = this;
    const terms = this.unshifted(this.form.d);
    if (!this.withoutBracket && this.collect(rest, W.length, W.length, h, sources)) {
      this.solveReal(0, rest);
      terms.unshift([1, rest]);
    }
    // The change is summed first, so that y is rounded once.
    combine(result, terms);
    for (let i = 0; i < y.length; i++) result[i] += y[i];
  }

  /** out = Σ_j weights[j] W_j. With row i of V, that is Y_i − y. */
  sum(out: Float64Array, weights: readonly number[]): Float64Array {
    return combine(
      out,
      termsOf(weights, (j) => this.W[j]),
    );
  }

  /** The terms of that sum without the shifts: what the slopes add to y. */
  unshifted(weights: number[]): Term[] {
    const { shift } = this;
    const terms = termsOf(weights, (j) => this.W[j]);
    if (!shift) return terms;
    return termsOf(product([weights], shift.weights)[0], (k) => shift.terms[k], -1, terms);
  }

  private collectBlock(
    { stage, im }: DiagonalBlock,
    h: number,
    sources: readonly Source[],
  ): boolean {
    const last = im === 0 ? stage : stage + 1;
    let any = false;
    for (let i = stage; i <= last; i++) any = this.collect(this.W[i], i, stage, h, sources) || any;
    return (this.active[stage] = this.active[last] = any);
  }

  private solveCollected(block: DiagonalBlock, h: number): void {
    if (block.im === 0) this.solveReal(h * block.re, this.W[block.stage]);
    else this.solvePair(block, h);
    this.multiply(block);
  }

  private multiply({ stage, im }: DiagonalBlock): void {
    for (let i = stage; i <= (im === 0 ? stage : stage + 1); i++) {
      if (this.LW[i]) this.operator.apply(this.W[i], this.LW[i]!);
    }
  }

  /** The block's stages as one vector. */
  private vectorOf({ stage, im }: DiagonalBlock): Float64Array {
    const { length } = this.Ly;
    return this.storage.subarray(stage * length, (stage + (im === 0 ? 1 : 2)) * length);
  }

  /** Sums the terms of stage i, or of the step, with `known` stages. False if there are none. */
  private collect(
    out: Float64Array,
    i: number,
    known: number,
    h: number,
    sources: readonly Source[],
  ): boolean {
    const { T, slope, r } = this.form;
    const terms: Term[] = slope[i] === 0 ? [] : [[h * slope[i], this.Ly]];
    for (const source of sources) {
      const weights = source.weights[i];
      for (let j = 0; j < weights.length; j++) {
        if (weights[j] !== 0) terms.push([h * weights[j], source.term(j)]);
      }
    }
    termsOf(this.shift?.weights[i] ?? [], (k) => this.massTerms[k], 1, terms);
    const coupling = T[i] ?? r;
    for (let j = 0; j < known; j++) {
      if (coupling[j] !== 0 && this.active[j]) terms.push([h * coupling[j], this.LW[j]!]);
    }
    combine(out, terms);
    return terms.length > 0;
  }

  private solveReal(shift: number, x: Float64Array): void {
    this.solvesWithMass ||= shift === 0;
    this.operator.pencil.solve([shift, 0], x);
  }

  /** W_i ± i W_(i+1) belong to the shifts re ± i·im. In a real problem one gives the other. */
  private solvePair(block: DiagonalBlock, h: number): void {
    const [i, re, im] = [block.stage, h * block.re, h * block.im];
    const { pencil, size, complex } = this.operator;
    if (!complex) return pencil.solve([re, im], this.vectorOf(block));
    // v is solved for, not taken as a difference: it is tiny beside u if A is nearly defective.
    const [u, v] = [this.W[i], this.W[i + 1]];
    const addTimesI = (sign: number): void => {
      addScaled(u.subarray(0, size), -sign, v.subarray(size));
      addScaled(u.subarray(size), sign, v.subarray(0, size));
    };
    addTimesI(1);
    pencil.solve([re, im], u);
    this.operator.apply(u, this.rest);
    addScaled(v, im, this.rest);
    pencil.solve([re, -im], v);
    addTimesI(-1);
  }
}

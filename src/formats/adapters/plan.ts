// What an adapter installs: the base, its weights, and one or two companions.
import { exponentialOrder, stiffOrder } from "../../analysis/order/linear-order.js";
import { deriveCompanion } from "../../design/derive.js";
import { withEmbedded } from "../../design/weights/embedded.js";
import { withInterpolant } from "../../design/weights/interpolant.js";
import { stageForcing } from "../../design/weights/stage-forcing.js";
import { attempt, MathError } from "../../errors.js";
import {
  baseOf,
  embeddedOf,
  type Method,
  partOf,
  type RungeKuttaMethod,
} from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { estimateScale, isUnbounded } from "./estimate.js";
import { type AdapterFormat, checkBase, solverNames } from "./refusals.js";
import { doubles, type Forcing, type Table } from "./tables.js";

export interface Plan {
  name: string;
  baseName: string;
  citation?: string;
  /** The base's order on y′ = Ly, and the first companion's stiff order. */
  order: number;
  stiffOrder: number;
  /** 0 where there are no embedded weights. */
  embeddedOrder: number;
  /** The factor by which b − bHat was multiplied. */
  scale: number;
  /** The base, and then the explicit part of an IMEX pair. */
  tables: (Table & { bHat: number[]; dense: number[][] })[];
  /** The first serves fixed steps. The last has its nodes inside the step, and the full order. */
  companions: Forcing[];
  /** What the user should know, as sentences without a full stop. */
  notes: string[];
}

function forcingOf(method: Method, format: AdapterFormat): Forcing {
  const G = stageForcing(method);
  if (G) return { c2: doubles([method.companion!.c])[0], G: doubles(G) };
  throw new MathError(
    `${solverNames[format]} cannot run ${method.name}: its companion has no stage forcing G with A12 = A G and b2 = b G. A companion of ${baseOf(method).name} without further constraints would do.`,
  );
}

/** On Lobatto nodes, or on fractions near them where exact arithmetic with those would be long. */
function insideCompanion(base: Method, order: number): Method {
  const near = (j: number): string =>
    `${Math.round(500 - 500 * Math.cos((Math.PI * j) / order))}/1000`;
  const nodes = order <= 6 ? "lobatto" : Array.from({ length: order + 1 }, (_, j) => near(j));
  return deriveCompanion(base, { nodes });
}

function withoutWeights(method: Method): Method {
  const { base, written } = method;
  return {
    ...method,
    base: { ...base, bHat: undefined },
    written: written && { base: { ...written.base, bHat: undefined } },
  };
}

/** Past this factor, embedded weights are so nearly of the full order that scaling amplifies noise. */
const LARGEST_SCALE = 100;

interface Estimate {
  bHat?: number[];
  embeddedOrder: number;
  scale: number;
  /** Why the base's own weights are not used. */
  fault?: string;
}

/** The base's embedded weights if they can control a companion's steps, or else derived ones. */
function estimateOf(base: Method, table: Table, inside: Forcing, order: number): Estimate {
  const read = (method: Method): Estimate => {
    const [bHat] = doubles([method.base.bHat!]);
    const embeddedOrder = exponentialOrder(new ZeroTest(embeddedOf(method)));
    return { bHat, embeddedOrder, scale: estimateScale(table, inside, bHat, order, embeddedOrder) };
  };
  let fault: string | undefined;
  if (base.base.bHat) {
    const given = read(base);
    if (given.embeddedOrder === 0) fault = "do not sum to 1";
    else if (isUnbounded(table, given.bHat!))
      fault = "give an estimate that grows with the stiffness";
    else if (given.embeddedOrder < order && given.scale <= LARGEST_SCALE) return given;
    else fault = "are too accurate on y' = L y to see the error of interpolating g";
  }
  const derived = attempt(() => withEmbedded(withoutWeights(base))).value;
  return { ...(derived ? read(derived) : { embeddedOrder: 0, scale: 1 }), fault };
}

/** The base without its companion, or a pair's implicit part. */
const firstPart = (method: Method): Method =>
  method.explicit ? partOf(baseOf(method), "implicit") : baseOf(method);

function tableOf({ A, b, c }: Method["base"]): Table {
  return { A: doubles(A), b: doubles([b])[0], c: doubles([c])[0] };
}

export function planOf(method: RungeKuttaMethod, format: AdapterFormat): Plan {
  const order = checkBase(method, format);
  const base = firstPart(method);
  const table = tableOf(method.base);
  const notes: (string | false | undefined)[] = [];

  const own = method.companion && forcingOf(method, format);
  const ownOrder = own ? stiffOrder(new ZeroTest(method)) : order;
  const isInside = own?.c2.every((x) => x >= 0 && x <= 1);
  const serves = own && isInside && ownOrder === order && own.c2.length > order;
  const inside = serves ? own : forcingOf(insideCompanion(base, order), format);
  if (own && !serves) {
    const steps = isInside
      ? "adaptive steps"
      : "adaptive steps, and steps that would reach before t0,";
    notes.push(`${steps} take a companion of order ${order} on ${order + 1} nodes inside the step`);
  }

  const { bHat, embeddedOrder, scale, fault } = estimateOf(base, table, inside, order);
  const gap = table.b.map((x, i) => x - (bHat ?? table.b)[i]);
  notes.push(
    fault &&
      `the base's embedded weights ${fault}, so ${bHat ? "derived ones replace them" : "they are left out"}`,
    !bHat &&
      `the base has no embedded weights, so ${format === "scipy" ? "each step is checked against a half step" : "it needs fixed steps"}`,
    bHat &&
      embeddedOrder < order - 1 &&
      `the error estimate has order ${embeddedOrder}, so adaptive steps are shorter than order ${order} needs`,
  );

  const interpolated = withInterpolant({ ...base, warnings: [] });
  notes.push(...interpolated.warnings);
  const dense = doubles(interpolated.base.dense!);
  const scaled = (b: number[], by: number[]): number[] => b.map((x, i) => x - scale * by[i]);
  const tables = [{ ...table, bHat: scale === 1 && bHat ? bHat : scaled(table.b, gap), dense }];
  if (method.explicit && format === "scipy") {
    notes.push("the pair's explicit part is left out: all of fun is treated implicitly");
  } else if (method.explicit) {
    // Weights that the pair lacks follow those of its implicit part.
    const part = tableOf(method.explicit);
    const given = !fault && method.base.bHat && method.explicit.bHat;
    const ownGap = given && part.b.map((x, i) => x - given[i].toNumber());
    tables.push({
      ...part,
      bHat: scaled(part.b, ownGap || gap),
      dense: dense.map(([first, ...rest], i) => [first + (part.b[i] - table.b[i]), ...rest]),
    });
  }

  return {
    name: own ? method.name : `GARK ${method.name}`,
    baseName: baseOf(method).name,
    citation: method.citation,
    order,
    stiffOrder: ownOrder,
    embeddedOrder,
    scale,
    tables,
    companions: own && !serves ? [own, inside] : [inside],
    notes: notes.filter((text) => typeof text === "string"),
  };
}

// The tables that an adapter installs: the base, with embedded weights and an interpolant.
import { exponentialOrder } from "../../analysis/order/linear-order.js";
import { withEmbedded } from "../../design/weights/embedded.js";
import { estimateScale, isUnbounded } from "../../design/weights/estimate.js";
import type { Table } from "../../design/weights/local-error.js";
import { withInterpolant } from "../../design/weights/interpolant.js";
import { attempt } from "../../errors.js";
import { linearPart } from "../../tableau/linear-part.js";
import { baseOf, embeddedOf, isRungeKutta, type Method, partOf } from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import type { AdapterFormat } from "./refusals.js";
import { doubles, type Forcing, samplingOf } from "./tables.js";

export interface Weights {
  /** 0 where there are no embedded weights. */
  embeddedOrder: number;
  /** The factor by which b − bHat was multiplied. */
  scale: number;
  /** The base, and then the explicit part of an IMEX pair. */
  tables: (Table & { bHat: number[]; dense: number[][] })[];
  /** What the user should know, as sentences without a full stop. */
  notes: string[];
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

/** The base's embedded weights if they can control the steps, or else derived ones. */
function estimateOf(base: Method, table: Table, order: number, inside?: Forcing): Estimate {
  const read = (method: Method): Estimate => {
    const [bHat] = doubles([method.base.bHat!]);
    const embeddedOrder = exponentialOrder(new ZeroTest(embeddedOf(method)));
    const scale = inside ? estimateScale(table, samplingOf(inside), bHat, order, embeddedOrder) : 1;
    return { bHat, embeddedOrder, scale };
  };
  let fault: string | undefined;
  if (base.base.bHat) {
    const given = read(base);
    if (given.embeddedOrder === 0) fault = "do not sum to 1";
    else if (isUnbounded(table, given.bHat!))
      fault = "give an estimate that grows with the stiffness";
    else if (given.embeddedOrder < order && given.scale <= LARGEST_SCALE) return given;
    else
      fault = `are too accurate on y' = L y to see the error${inside ? " of interpolating g" : ""}`;
  }
  const derived = attempt(() => withEmbedded(withoutWeights(base))).value;
  return { ...(derived ? read(derived) : { embeddedOrder: 0, scale: 1 }), fault };
}

/** The base without its companion, or a pair's implicit part. */
export const firstPart = (method: Method): Method =>
  method.explicit ? partOf(baseOf(method), "implicit") : baseOf(method);

function tableOf({ A, b, c }: Method["base"]): Table {
  return { A: doubles(A), b: doubles([b])[0], c: doubles([c])[0] };
}

/** With a companion on nodes `inside` the step, the estimate is scaled to cover its error. */
export function weightsOf(
  method: Method,
  format: AdapterFormat,
  order: number,
  inside?: Forcing,
): Weights {
  const base = firstPart(isRungeKutta(method) ? method : linearPart(method));
  const table = tableOf(method.base);
  const notes: (string | false | undefined)[] = [];
  const { bHat, embeddedOrder, scale, fault } = estimateOf(base, table, order, inside);
  const gap = table.b.map((x, i) => x - (bHat ?? table.b)[i]);
  notes.push(
    fault &&
      `the base's embedded weights ${fault}, so ${bHat ? "derived ones replace them" : "they are left out"}`,
    !bHat &&
      `the base has no embedded weights, so ${format === "scipy" ? "each step is checked against a half step" : "it needs fixed steps"}`,
    bHat &&
      embeddedOrder < order - 1 &&
      // SciPy's correction then takes its estimate from the past.
      (inside || format !== "scipy") &&
      `the error estimate has order ${embeddedOrder}, so adaptive steps are shorter than order ${order} needs`,
  );

  const interpolated = withInterpolant({ ...base, warnings: [] });
  // A Rosenbrock method has its output from shorter steps.
  if (isRungeKutta(method)) notes.push(...interpolated.warnings);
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

  return { embeddedOrder, scale, tables, notes: notes.filter((text) => typeof text === "string") };
}

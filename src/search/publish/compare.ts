// The catalogue's methods of the same size, judged by the same wish.
import { analyze } from "../../analysis/analyze.js";
import { usedStages } from "../../analysis/stability/ssp.js";
import { listMethods, loadMethod } from "../../catalogue/catalogue.js";
import {
  classOf,
  type Kind,
  kindOf,
  type Method,
  type RungeKuttaMethod,
} from "../../tableau/method.js";
import type { Wish } from "../problem/wish.js";
import { errorNorm, figureOf, propertyChecks } from "./check.js";

export interface DesignFigures {
  /** Of the objective. */
  value: number;
  /** The norms of the error coefficients of orders p + 1 and p + 2. */
  errorNorm: number;
  nextErrorNorm?: number;
  /** In A and b. */
  largestEntry: number;
}

export interface Rival extends DesignFigures {
  /** Its name in the catalogue. */
  id: string;
  /** The parts of the wish that it does not meet. The user's requirements are not tested. */
  lacks: string[];
}

export function figuresOf(method: Method, value: number, { order, linear }: Wish): DesignFigures {
  const entries = [method.base, method.explicit ?? method.base].flatMap(({ A, b }) => [
    ...A.flat(),
    ...b,
  ]);
  const largestEntry = Math.max(...entries.map((x) => Math.abs(x.toNumber())));
  // The trees of a pair are too many beyond the principal error.
  const next = method.explicit ? {} : { nextErrorNorm: errorNorm(method, order + 2, linear) };
  return { value, errorNorm: errorNorm(method, order + 1, linear), ...next, largestEntry };
}

/** Whether more of the objective is better. */
export const isMaximised = ({ objective }: Wish): boolean =>
  typeof objective === "string" && objective !== "error";

const costOf = (kind: Kind): string => (kind.endsWith("dirk") ? "dirk" : kind);

/** The best of the method's order, stages and cost, and the best that also meets the wish if that is another. */
export function rivalsOf(method: Method, wish: Wish): Rival[] {
  const s = method.base.b.length;
  const rivals = listMethods({ companion: false, order: wish.order })
    .filter(
      ({ kind, stages }) => costOf(kind) === costOf(kindOf(method)) && [s, s + 1].includes(stages),
    )
    .map(({ id }) => ({ id, rival: loadMethod(id) }))
    // A last stage that serves only the estimate does not count.
    .filter(
      ({ rival }) =>
        classOf(rival) === classOf(method) &&
        (rival.base.b.length === s || (!rival.explicit && usedStages(rival.base).length === s)),
    )
    .map(({ id, rival }) => {
      const analysis = analyze(rival as RungeKuttaMethod);
      const lacks = propertyChecks(analysis, wish).flatMap((x) => (x.holds ? [] : [x.property]));
      return { id, rival, lacks, value: figureOf(analysis, wish) };
    })
    .sort((x, y) => (isMaximised(wish) ? y.value - x.value : x.value - y.value));
  const best = new Set([rivals[0], rivals.find(({ lacks }) => lacks.length === 0)]);
  return [...best].flatMap((x) =>
    x ? [{ id: x.id, ...figuresOf(x.rival, x.value, wish), lacks: x.lacks }] : [],
  );
}

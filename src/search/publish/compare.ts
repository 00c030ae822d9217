// The catalogue's methods of the same size, judged by the same wish.
import { analyze } from "../../analysis/analyze.js";
import { usedStages } from "../../analysis/stability/ssp.js";
import { listMethods, loadMethod } from "../../catalogue/catalogue.js";
import { classOf, type Kind, kindOf, type Method } from "../../tableau/method.js";
import type { Wish } from "../problem/wish.js";
import { propertyChecks } from "./check.js";
import { type DesignFigures, figureOf, figuresOf, isMaximised } from "./figures.js";

export interface Rival extends DesignFigures {
  /** Its name in the catalogue. */
  id: string;
  /** The parts of the wish that it does not meet. The user's requirements are not tested. */
  lacks: string[];
}

const costOf = (kind: Kind): string => (kind.endsWith("dirk") ? "dirk" : kind);

/** The best of the method's order, stages and cost, and the best that also meets the wish if that is another. */
export function rivalsOf(method: Method, wish: Wish): Rival[] {
  // A last stage that serves only the estimate does not count.
  const s = method.base.b.length - +(kindOf(method) === "explicit" && !!wish.stifflyAccurate);
  const rivals = listMethods({ companion: false, order: wish.order })
    .filter(
      ({ kind, stages }) => costOf(kind) === costOf(kindOf(method)) && [s, s + 1].includes(stages),
    )
    .map(({ id }) => ({ id, rival: loadMethod(id) }))
    .filter(
      ({ rival }) =>
        classOf(rival) === classOf(method) &&
        (rival.base.b.length === s ||
          (classOf(rival) === "runge-kutta" && usedStages(rival.base).length === s)),
    )
    .map(({ id, rival }) => {
      const analysis = analyze(rival);
      const lacks = propertyChecks(analysis, wish).flatMap((x) => (x.holds ? [] : [x.property]));
      return { id, rival, lacks, value: figureOf(analysis, wish) };
    })
    .sort((x, y) => (isMaximised(wish) ? y.value - x.value : x.value - y.value));
  const best = new Set([rivals[0], rivals.find(({ lacks }) => lacks.length === 0)]);
  return [...best].flatMap((x) =>
    x ? [{ id: x.id, ...figuresOf(x.rival, x.value, wish), lacks: x.lacks }] : [],
  );
}

import { checkWhole, InputError, quote } from "../../errors.js";
import type { Method } from "../../tableau/method.js";
import type { Drawing } from "./drawing.js";

export type Cell = string | number | boolean | null;

/** A plot as plain data, which survives JSON and `postMessage`. */
export interface Plot {
  title: string;
  /** What the plot shows and how to read it, as plain text. */
  caption: string;
  /** A Vega-Lite 6 specification that holds all its data. */
  spec: Record<string, unknown>;
  /** @internal What the specification shows, from which pgfplots is written. */
  drawing?: Drawing;
  /** The numbers behind the plot. Every row has the same keys, in the same order. */
  rows: Record<string, Cell>[];
}

export interface PlotOptions {
  /** The default is "light". */
  theme?: "light" | "dark";
  /** In pixels, from 280 to 4000; the default is 720. Below 560, panels are stacked. */
  width?: number;
  /** Leave the background to the page. */
  transparent?: boolean;
}

const LIGHT = {
  paper: "#ffffff",
  text: "#1f2328",
  muted: "#656d76",
  frame: "#8c959f",
  /** After Okabe and Ito, whose colours stay apart for colour-blind readers. */
  base: "#d55e00",
  series: ["#0072b2", "#009e73", "#a04a96", "#9a7400", "#3aa0d8", "#555555"],
  cells: {
    exact: "#c5e0f2",
    rounded: "#dcf0e2",
    undecided: "#e4e6e9",
    nonzero: "#fbe0cb",
    free: "#eadcf0",
  },
};

export type Theme = typeof LIGHT;

const DARK: Theme = {
  paper: "#14181d",
  text: "#e6edf3",
  muted: "#9da7b1",
  frame: "#6e7781",
  base: "#ff9447",
  series: ["#56b4e9", "#3fcf9e", "#e09ad6", "#e6c84f", "#9a9cff", "#c0c0c0"],
  cells: {
    exact: "#1c4a69",
    rounded: "#1f4d3a",
    undecided: "#3a4048",
    nonzero: "#63381a",
    free: "#4d3259",
  },
};

/** Options with their defaults filled in. */
export interface Look extends Theme {
  width: number;
  background: string;
}

export function lookOf({ theme = "light", width = 720, transparent }: PlotOptions = {}): Look {
  if (theme !== "light" && theme !== "dark") {
    throw new InputError(`the theme must be light or dark, not ${quote(String(theme))}`);
  }
  const colours = theme === "dark" ? DARK : LIGHT;
  return {
    ...colours,
    background: transparent ? "transparent" : colours.paper,
    width: checkWhole("the width", width, 280, 4000),
  };
}

/** One colour for each method. The first plain Runge-Kutta method is orange in every plot. */
export function coloursOf(look: Look, isBase: readonly boolean[]): string[] {
  let next = 0;
  const first = isBase.indexOf(true);
  return isBase.map((_, i) => (i === first ? look.base : look.series[next++ % look.series.length]));
}

const MOST_METHODS = 7;

/** As many things as the colours can tell apart. */
export function checkCount<T>(list: readonly T[]): readonly T[] {
  checkWhole("the number of methods in a plot", list.length, 1, MOST_METHODS);
  return list;
}

export function methodsOf(given: Method | readonly Method[]): readonly Method[] {
  const methods = [given].flat();
  if (methods.every((method) => method?.base)) return checkCount(methods);
  throw new InputError(
    "expected a method, as loadMethod or parseMethod gives it, or a list of them",
  );
}

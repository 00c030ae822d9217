import type { Method } from "../../tableau/method.js";
import type { ReportOptions } from "./options.js";

export type { ReportOptions };

/**
 * One HTML page on a method, which needs no other file and runs no script. A base is compared
 * with its default companion. The first call loads KaTeX and Vega.
 */
export async function htmlReport(method: Method, options: ReportOptions = {}): Promise<string> {
  return (await import("./page.js")).writePage(method, options);
}

// Every public name, by area. Users get the functions through checked.ts.
export * from "./analysis.js";
export * from "./design.js";
export * from "./integration.js";
export * from "./methods.js";
export * from "./numbers.js";
export * from "./optimization.js";
export * from "./problems.js";
export * from "./properties.js";
export * from "./reading.js";
export * from "./report.js";
export * from "./studies.js";
export * from "./writing.js";
export type * from "./types.js";
export * from "./search.js";

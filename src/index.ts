// The public library. It runs in Node and in browsers.
export * from "./api/checked.js";

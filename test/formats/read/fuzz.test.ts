import { fuzz } from "./fuzz.js";

// test/external/fuzz.check.ts has the long run.
fuzz(500, 11);

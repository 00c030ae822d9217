import { fuzz } from "../formats/read/fuzz.js";

fuzz(Number(process.env.FUZZ_RUNS ?? 6000), 1);

// The part of the library that needs a file system.
import { checked } from "./api/arguments.js";
import { readMethodFile as readMethod } from "./node/method-file.js";

export { writeAtomically } from "./node/files.js";
export { readProblemFile } from "./node/problem-file.js";

/** Reads a method from a file in any form that `parseMethod` takes. */
export const readMethodFile: typeof readMethod = checked("readMethodFile", readMethod);

// Runs each script in derivations/, and writes its method to tableaux/ under the script's name.
import { writeAtomically } from "gark-workbench/node";
import { derivations, derivedFile } from "./derived-files.js";

for (const file of derivations) {
  const { path, text } = await derivedFile(file);
  writeAtomically(path, text);
}

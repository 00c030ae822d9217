// gark-workbench/interop. The root exports these names too.
export {
  type Converted,
  createMethod,
  type Entry,
  type Mathjs,
  type MethodArrays,
  toAlgebrite,
  toExact,
  toMathjs,
  toNerdamer,
} from "./api/checked.js";

export { parseMethod, type ParseOptions } from "../formats/parse-method.js";
export { UnassignedArrays, type FoundArray } from "../formats/read/roles/checks/refusal.js";
export type { RoleMap } from "../formats/read/roles/map.js";

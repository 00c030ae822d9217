import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import { noCircles } from "./scripts/no-circles.js";

// Each folder of src/ may import only from those before it.
const layers = [
  "algebra",
  "linear",
  "expression",
  "tableau",
  "analysis",
  "design",
  "problems",
  "integration",
  "studies",
  "optimization",
  "formats",
  "interop",
  "catalogue",
  "search",
  "paper",
  "report",
  "api",
  "web",
  "cli",
];

// The same holds within algebra/.
const algebraLayers = ["rationals", "matrices", "polynomials", "number-fields", "formulas"];

const laterThan = (list, layer) => list.slice(list.indexOf(layer) + 1).map((name) => `${name}/`);

function layerRule(folder, later) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...later, "index\\.js"].join("|")})`,
      message: `${folder}/ may import only from the layers before it.`,
    },
  ];
  if (folder !== "cli") {
    patterns.push({ regex: "^node:|^(\\.\\./)+node[./]", message: "This layer runs in browsers." });
  }
  return {
    files: [`src/${folder}/**`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

const layerRules = [
  ...layers.map((layer) => layerRule(layer, laterThan(layers, layer))),
  ...algebraLayers.map((layer) =>
    layerRule(`algebra/${layer}`, [
      ...laterThan(algebraLayers, layer),
      ...laterThan(layers, "algebra"),
    ]),
  ),
];

export default typescript.config(
  { ignores: ["dist", "**/*.generated.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { rules: { "no-eval": "error", "no-new-func": "error", eqeqeq: "error" } },
  {
    files: ["src/**"],
    plugins: { local: { rules: { "no-circles": noCircles } } },
    rules: {
      "local/no-circles": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  ...layerRules,
);

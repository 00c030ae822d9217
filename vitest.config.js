import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: {
    alias: {
      "gark-workbench/node": fileURLToPath(new URL("src/node.ts", import.meta.url)),
      "gark-workbench": fileURLToPath(new URL("src/index.ts", import.meta.url)),
    },
  },
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    isolate: false,
    maxWorkers: "100%",
  },
});

// The time from a key press on a node to the new results, in Chromium, against `gark derive`.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { serveFolder } from "../src/node/server.js";
import { launchBrowser, settled } from "../test/external/browser-support.js";
import { root, wanted } from "./peers.js";

const BASES = ["sdirk2", "sdirk3", "rk4", "radau-ia3"];
const [WARM_UP, MOVES] = [5, 15];
const RESULTS = {
  tableau: "#entries",
  verdicts: "#comparison .result",
  "error functions": "#picture figure",
  convergence: "#convergence figure",
};

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs in the page. A result counts once the frame that shows it has been drawn. */
function moveNode(selectors: string[]) {
  const start = performance.now();
  const key = new KeyboardEvent("keydown", { key: "ArrowLeft" });
  document.querySelector(".node")!.dispatchEvent(key);
  const times = selectors.map(async (selector) => {
    const result = document.querySelector<HTMLElement>(selector)!;
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (result.dataset.current === "true") resolve(observer.disconnect());
      });
      observer.observe(result, { attributes: true });
    });
    await result.querySelector("img")?.decode();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  });
  return Promise.all(times);
}

function commandTime(base: string): number {
  const start = performance.now();
  spawnSync(process.execPath, [join(root, "dist/cli.js"), "derive", base]);
  return performance.now() - start;
}

export async function run() {
  const server = await serveFolder(join(root, "dist/web"), 0);
  const browser = await launchBrowser();
  const table: Record<string, object> = {};
  try {
    for (const base of wanted(BASES)) {
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
      await page.goto(`${server.url}#base=${base}`);
      const samples: number[][] = [];
      for (let move = 0; move < WARM_UP + MOVES; move++) {
        await settled(page);
        samples.push(await page.evaluate(moveNode, Object.values(RESULTS)));
      }
      await page.close();
      const times = Object.keys(RESULTS).map((name, i): [string, number] => [
        name,
        Math.round(median(samples.slice(WARM_UP).map((sample) => sample[i]))),
      ]);
      const peer = Math.round(median([base, base, base].map(commandTime)));
      const ratio = Number((times[0][1] / peer).toFixed(2));
      table[base] = {
        ...Object.fromEntries(times),
        "gark derive": peer,
        "tableau / command": ratio,
      };
    }
  } finally {
    await browser.close();
    await server.close();
  }
  console.log(`Milliseconds after a node moves, median of ${MOVES} moves`);
  console.table(table);
}

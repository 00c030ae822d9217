// From setup to solution, beside SymPy and PARI/GP on the same system; then whole commands.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { listMethods, loadMethod } from "../src/catalogue/catalogue.js";
import { deriveCompanion } from "../src/design/derive.js";
import { readRequest } from "../src/design/request.js";
import { solveRequest } from "../src/design/solve.js";
import { alignColumns } from "../src/formats/write/table.js";
import { checkByIntegration } from "../src/studies/precise/check.js";
import { gpDefinitions, peerCase } from "./derive/cases.js";
import { processorTime, wanted } from "./peers.js";

const CASES = ["sdirk3", "rk4", "radau-iia5", "crouzeix4", "gauss8", "dormand-prince5", "verner9"];
const PEER_SECONDS = 60;
const PYTHON = "/usr/bin/python3";
const path = (name) => fileURLToPath(new URL(name, import.meta.url));

/** The median of the runs that fit into the budget, in milliseconds. */
function median(action, budget = 1000) {
  const times = [];
  for (const start = processorTime(); times.length < 3 || processorTime() - start < budget;) {
    const before = processorTime();
    action();
    times.push(processorTime() - before);
  }
  return times.sort((x, y) => x - y)[times.length >> 1];
}

/** The processor time of a whole command, as the shell's `times` gives it. */
function commandTime(...command) {
  const times = Array.from({ length: 7 }, () => {
    const { stdout } = spawnSync("sh", ["-c", '"$@" >/dev/null; times', "sh", ...command]);
    const [user, system] = `${stdout}`
      .match(/[\d.]+(?=s)/g)
      .slice(2)
      .map(Number);
    return 1000 * (user + system);
  });
  return times.sort((x, y) => x - y)[3];
}

const works = (command, args) => spawnSync(command, args).status === 0;

/** A peer prints its milliseconds, and whether its b2[1] equals ours. */
function peerRatio(command, args, input, ours) {
  const { stdout, stderr, error } = spawnSync(command, args, {
    input,
    encoding: "utf8",
    timeout: 1000 * PEER_SECONDS,
  });
  if (error?.code === "ETIMEDOUT")
    return [`> ${1000 * PEER_SECONDS}`, `> ${Math.floor((1000 * PEER_SECONDS) / ours)}`];
  const [time, agrees] = stdout.trim().split(" ").map(Number);
  if (agrees === 0) throw new Error(`${command} gives another solution`);
  if (agrees !== 1) return ["failed", stderr.trim().split("\n").at(-1)];
  return [time.toFixed(3), (time / ours).toFixed(1)];
}

function solverRow(id, peers) {
  const method = loadMethod(id);
  // A new block and a new A each time, so that nothing is taken from a cache.
  const fresh = () => ({ ...method, base: { ...method.base, A: [...method.base.A] } });
  const solve = () => solveRequest(readRequest(fresh(), {}), {}, () => {});
  const [ours, whole] = [median(solve), median(() => deriveCompanion(fresh()))];
  const derived = deriveCompanion(method);
  const unrounded = { b: solve().unknowns.slice(-derived.companion.c.length) };
  const data = peerCase({ ...derived, companion: unrounded });
  const gp = (name) => {
    const files = [name, "timing"].map((file) => readFileSync(path(`derive/${file}.gp`), "utf8"));
    const script = gpDefinitions(data) + files.join("");
    return peers.gp ? peerRatio("gp", ["-q", "-f", "-s", "1G"], script, ours) : ["-", "-"];
  };
  return [
    id,
    ours.toFixed(3),
    whole.toFixed(3),
    ...(peers.sympy
      ? peerRatio(PYTHON, [path("derive/system.py")], JSON.stringify(data), ours)
      : ["-", "-"]),
    ...gp("system"),
    ...gp("blocks"),
  ];
}

export async function run() {
  const peers = { sympy: works(PYTHON, ["-c", "import sympy"]), gp: works("gp", ["--version"]) };
  const headings = [
    "base",
    "ours (ms)",
    "verified (ms)",
    "SymPy (ms)",
    "SymPy/ours",
    "PARI (ms)",
    "PARI/ours",
    "PARI by blocks (ms)",
    "that/ours",
  ];
  const cases = wanted([...CASES, "commands"]);
  const rows = CASES.filter((id) => cases.includes(id)).map((id) => solverRow(id, peers));
  if (rows.length > 0) console.log(alignColumns([headings, ...rows]).join("\n"));
  if (!cases.includes("commands")) return;

  const command = commandTime(process.execPath, path("../dist/cli.js"), "derive", "sdirk3");
  console.log(`\ngark derive sdirk3: ${command.toFixed(0)} ms`);
  if (peers.sympy) {
    const peer = commandTime(PYTHON, "-c", "import sympy");
    console.log(
      `import sympy: ${peer.toFixed(0)} ms, ${(peer / command).toFixed(2)} times as long`,
    );
  }

  const slowest = listMethods({ companion: false })
    .map(({ id }) => {
      const start = processorTime();
      checkByIntegration(deriveCompanion(loadMethod(id)));
      return { id, time: processorTime() - start };
    })
    .sort((x, y) => y.time - x.time);
  const worst = slowest.slice(0, 3).map(({ id, time }) => `${id} ${time.toFixed(0)} ms`);
  console.log(`Slowest of ${slowest.length} bases to load, derive and check: ${worst.join(", ")}`);
}

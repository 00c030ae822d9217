import { Command } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { followEnding } from "./endings.js";
import { fitted } from "./messages.js";
import { startProgress } from "./progress.js";

type Loader = () => Promise<{ define(command: Command): void }>;

/** Only the command that runs is loaded, which keeps the start quick. */
const commands: [name: string, summary: string, load: Loader][] = [
  ["derive", "solve for a companion, and verify it", () => import("./commands/derive.js")],
  ["analyze", "find orders, stability and errors", () => import("./commands/analyze.js")],
  ["validate", "measure the order on a problem", () => import("./commands/validate.js")],
  ["solve", "integrate a problem", () => import("./commands/solve.js")],
  [
    "optimize",
    "search for the nodes with the smallest error",
    () => import("./commands/optimize.js"),
  ],
  ["design", "search for a base, and derive its companion", () => import("./commands/design.js")],
  ["export", "convert a tableau, or write it as code", () => import("./commands/export.js")],
  [
    "conditions",
    "list the order conditions, tree by tree",
    () => import("./commands/conditions.js"),
  ],
  [
    "transform",
    "form an adjoint, a composition or a reduced method",
    () => import("./commands/transform.js"),
  ],
  ["plot", "draw convergence, error functions or stability", () => import("./commands/plot.js")],
  ["report", "write an HTML page on a method", () => import("./commands/report.js")],
  [
    "reproduce",
    "check the paper: its tableaux and experiments",
    () => import("./commands/reproduce.js"),
  ],
  ["list", "show or search the catalogue", () => import("./commands/list.js")],
  ["ui", "serve the workbench to a browser", () => import("./commands/ui.js")],
];

const EXAMPLES = `
Examples:
  gark derive rk4                          GARK4, exactly, checked by integration
  gark derive sdirk3 --constant-error      SDIGARK3b
  gark analyze my-tableau.tex              orders, stability and error functions
  gark validate gark4 --problem advection  the order lost and regained

Exit status: 0 for success, 1 where the mathematics says no, 2 for bad usage or input.`;

export async function buildProgram(args: readonly string[]): Promise<Command> {
  const program = new Command("gark")
    .description("Derive, verify and export Runge-Kutta companion methods.")
    .version(manifest.version)
    .addHelpText("after", EXAMPLES)
    .configureHelp({ minWidthToWrap: 20 })
    .configureOutput({
      writeOut: (text) => process.stdout.write(fitted(text, process.stdout)),
      writeErr: (text) => process.stderr.write(fitted(text, process.stderr)),
    })
    .hook("preAction", (_, command) => {
      followEnding(command);
      startProgress(`gark ${command.name()}`);
    })
    .exitOverride();
  const chosen = args.find((arg) => arg !== "help" && !arg.startsWith("-"));
  for (const [name, summary, load] of commands) {
    const command = program.command(name).summary(summary);
    if (name === chosen) (await load()).define(command);
  }
  return program;
}

// The arguments and flags that commands share, and parsers for their values.
import { Argument, type Command, InvalidArgumentError, Option } from "commander";
import { checkOutputFiles } from "../output-files.js";

export const methodArgument = (): Argument =>
  new Argument("<method>", "a catalogue name, a file, or - for standard input");

/** The first choice is the default. */
export const formatOption = (choices: readonly string[]): Option =>
  new Option("--format <format>", "the form of the output; else by the ending of the -o file")
    .choices(choices)
    .default(choices[0]);

export const outputOption = (): Option =>
  new Option("-o, --output <file>", "write to a file, not to standard output");

export const toleranceOption = (): Option =>
  new Option(
    "--tolerance <x>",
    "the largest residual that counts as zero (default: what the entries' digits explain)",
  ).argParser(realNumber);

export const setOption = (): Option =>
  new Option("--set <name=value>", "give a free parameter a value (repeatable)").argParser(
    repeatable,
  );

export const mapOption = (): Option =>
  new Option(
    "--map <role=name,...>",
    "which arrays of the file play which role, as in A=coupling:transposed,b=mix",
  );

export const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function wholeNumber(text: string): number {
  if (!/^\s*\d{1,15}\s*$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

export function realNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) {
    throw new InvalidArgumentError("Give a number, such as 1e-8.");
  }
  return Number(text);
}

/** The "Examples" part of a command's help. */
export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;

interface Shared {
  /** Takes METHOD, --set, --map and --tolerance. */
  method?: boolean;
  /** The choices of --format, of which the first is the default. */
  formats?: readonly string[];
  examples: string[];
}

/** Ends a command's flags with those that it shares, and -o, which is tested before any work. */
export function addSharedOptions(command: Command, shared: Shared): Command {
  if (shared.method) {
    command
      .addArgument(methodArgument())
      .addOption(setOption())
      .addOption(mapOption())
      .addOption(toleranceOption());
  }
  if (shared.formats) command.addOption(formatOption(shared.formats));
  return command
    .addOption(outputOption())
    .addHelpText("after", examples(...shared.examples))
    .hook("preAction", () => checkOutputFiles(command));
}

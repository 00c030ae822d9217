// A command names its outputs before it reads anything. So an input that would be lost is refused
// when it is opened, before any work, under whatever name or link it comes.
import { type BigIntStats, fstatSync } from "node:fs";
import { InputError } from "../errors.js";

let outputs: { device: bigint; inode: bigint; isTableau: boolean }[] = [];

/** @internal */
export function declareOutputs(files: { stats?: BigIntStats; isTableau: boolean }[]): void {
  outputs = files.flatMap(({ stats, isTableau }) =>
    stats?.isFile() ? [{ device: stats.dev, inode: stats.ino, isTableau }] : [],
  );
}

/** @internal Only a tableau may be written over an input, and only over a tableau. */
export function checkNotOutput(descriptor: number, name: string, isTableau: boolean): void {
  if (outputs.length === 0) return;
  const { dev, ino } = fstatSync(descriptor, { bigint: true });
  const same = outputs.filter(({ device, inode }) => device === dev && inode === ino);
  if (same.every((output) => output.isTableau && isTableau)) return;
  throw new InputError(
    `${name} is an input, and the result would replace it with another kind of file; ` +
      "give the output another name",
  );
}

import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { constants as system } from "node:os";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { getSystemErrorMap } from "node:util";
import { InputError } from "../errors.js";
import { checkNotOutput } from "./overwrite.js";

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links form a circle",
  EBADF: "it is not open",
  EROFS: "the file system is read-only",
  EFBIG: "it would pass the limit on a file's size",
  EDQUOT: "the disk quota is used up",
  ESTALE: "the network file system has lost it",
  EIO: "the device reports an input or output error",
};

/** @internal The cause of a failed system call in words: ours, or else those that Node has. */
export function causeOf({ code, errno = 0, message }: NodeJS.ErrnoException): string {
  const [name] = Object.entries(system.errno).find(([, number]) => number === -errno) ?? [];
  return CAUSES[code!] ?? CAUSES[name!] ?? getSystemErrorMap().get(errno)?.[1] ?? message;
}

/** @internal Runs a file operation, and turns its failure into an error that names the file and the cause. */
export function onFile<T>(verb: "read" | "write", path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const failure = error as NodeJS.ErrnoException;
    if (!failure.code) throw error;
    throw new InputError(`cannot ${verb} ${path}: ${causeOf(failure)}`);
  }
}

/** @internal A file's bytes. It stops at the limit, so that an endless device is refused too. */
export function readBytes(path: string, limit: number, isTableau = false): Buffer {
  return onFile("read", path, () => {
    const file = openSync(path, "r");
    try {
      checkNotOutput(file, path, isTableau);
      const chunks: Buffer[] = [];
      for (let total = 0; total <= limit;) {
        const chunk = Buffer.allocUnsafe(1 << 18);
        const length = readSync(file, chunk);
        if (length === 0) return Buffer.concat(chunks);
        chunks.push(chunk.subarray(0, length));
        total += length;
      }
      throw new InputError(`${path} has over ${limit} bytes, which is the limit`);
    } finally {
      closeSync(file);
    }
  });
}

/** As many links in a row as Linux follows. */
const MOST_LINKS = 40;

/** Where a path leads, even if nothing is there yet. It stops at the name of an open file. */
function destinationOf(path: string): { target: string; descriptor?: number } {
  let target = path;
  for (let links = 0; links <= MOST_LINKS; links++) {
    const folder = realpathSync.native(dirname(target));
    target = join(folder, basename(target));
    if (folder === "/dev/fd" || folder === `/proc/${process.pid}/fd`) {
      if (/^\d+$/.test(basename(target))) return { target, descriptor: Number(basename(target)) };
    }
    if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return { target };
    const link = readlinkSync(target);
    target = isAbsolute(link) ? link : folder + sep + link;
  }
  throw Object.assign(new Error(), { code: "ELOOP" });
}

/** @internal The open file that a path such as /dev/stdout or /dev/fd/3 names. */
export const descriptorOf = (path: string): number | undefined =>
  onFile("write", path, () => destinationOf(path).descriptor);

/** @internal A result that could not be saved should not be computed first. */
export function checkWritable(...paths: (string | undefined)[]): void {
  for (const path of paths) {
    if (path === undefined || path === "-") continue;
    onFile("write", path, () => {
      const { target, descriptor } = destinationOf(path);
      if (descriptor !== undefined) return;
      accessSync(existsSync(target) ? target : dirname(target), constants.W_OK);
    });
  }
}

/** @internal Writes at the file's own position, and waits where a pipe is full. */
export function writeToDescriptor(descriptor: number, content: string | Uint8Array): void {
  const bytes = Buffer.from(content);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function replaceFile(target: string, content: string | Uint8Array, mode?: number): void {
  const temporary = join(dirname(target), `.${basename(target).slice(0, 80)}.${process.pid}.tmp`);
  const file = openSync(temporary, "wx");
  try {
    try {
      writeFileSync(file, content);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/**
 * Writes the whole of a regular file, or leaves the old one as it was. A link is followed, not
 * replaced. A device, a pipe or an open file such as /dev/stdout is written in place.
 */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  onFile("write", path, () => {
    const { target, descriptor } = destinationOf(path);
    try {
      if (descriptor !== undefined) return writeToDescriptor(descriptor, content);
      const old = statSync(path, { throwIfNoEntry: false });
      if (old ? !old.isFile() : path.endsWith(sep)) writeFileSync(path, content);
      else replaceFile(target, content, old?.mode);
    } catch (error) {
      // A reader such as `head` may close the pipe early.
      if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
    }
  });
}

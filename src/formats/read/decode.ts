import { InputError } from "../../errors.js";
import { lineAt } from "./lines.js";

/** Windows-1252 from 0x80 to 0x9f. Some releases of Node decode this range as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const MARKS = Object.entries({
  "utf-16le": [0xff, 0xfe],
  "utf-16be": [0xfe, 0xff],
  "utf-8": [0xef, 0xbb, 0xbf],
});

/**
 * The text of a file as editors and shells save it: UTF-8, UTF-16 or UTF-32, with or without a
 * byte-order mark, or else Windows-1252. Lines end in "\n".
 */
export const decodeText = (bytes: Uint8Array): string => cleanText(decode(bytes));

/** Drops byte-order marks and terminal colours, unifies line ends, and refuses binary data. */
export function cleanText(raw: string): string {
  /* eslint-disable no-control-regex */
  const text = raw
    .replace(/\ufeff|\x1b\[[\d;]{0,20}m|\x1a\r?\n?$/g, "")
    .replace(/\r{1,2}\n|[\r\f\v\x85\u2028\u2029]/g, "\n");
  const control = /[\0-\x08\x0e-\x1f]/.exec(text);
  /* eslint-enable no-control-regex */
  if (control) {
    const code = control[0].charCodeAt(0).toString(16).padStart(2, "0");
    const line = lineAt(text, control.index);
    throw new InputError(`this is not a text file: line ${line} holds the control code 0x${code}`);
  }
  return text;
}

function decode(bytes: Uint8Array): string {
  const starts = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (starts(0x50, 0x4b, 3, 4) || starts(0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError("this is a workbook or an archive, not a text file; save it as CSV");
  }
  if (starts(0x25, 0x50, 0x44, 0x46, 0x2d)) {
    throw new InputError("this is a PDF, not a text file; paste the table into a text file");
  }
  if (starts(0xff, 0xfe, 0, 0)) return utf32(bytes, true);
  if (starts(0, 0, 0xfe, 0xff)) return utf32(bytes, false);
  const declared = MARKS.find(([, mark]) => starts(...mark))?.[0] ?? unmarkedUtf16(bytes);
  try {
    return new TextDecoder(declared ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (declared) throw new InputError(`the file is not valid ${declared.toUpperCase()} text`);
    return new TextDecoder("windows-1252")
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (sign) => WINDOWS_1252[sign.charCodeAt(0) - 0x80]);
  }
}

/** Digits and Latin letters have a zero high byte, so its side shows the byte order. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= sample.length / 8 || zeros[0] === zeros[1]) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function utf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  try {
    for (let i = 0; i < bytes.length; i += 4) {
      text += String.fromCodePoint(view.getUint32(i, littleEndian));
    }
  } catch {
    throw new InputError("the file is not valid UTF-32 text");
  }
  return text;
}

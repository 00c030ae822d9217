// Numbers and names as they appear in a picture.

export const FONT = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";

export const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
export const LOWERED = "₀₁₂₃₄₅₆₇₈₉₋ₖ";
export const LEVEL = "0123456789−k";

const shifted = (value: number, signs: string): string =>
  String(value).replace(/./g, (sign) => signs[sign === "-" ? 10 : Number(sign)]);

export const superscript = (value: number): string => shifted(value, RAISED);

export const subscript = (value: number): string => shifted(value, LOWERED);

/** The library's plain messages write W_4. */
export const withSubscripts = (text: string): string =>
  text.replace(/\bW_(\d+)\b/g, (_, k: string) => `W${subscript(Number(k))}`);

/** −0.7637 or 2.5×10⁻⁷, without trailing zeros. */
export function numberText(x: number, digits = 4): string {
  if (Math.abs(x) === Infinity) return `beyond ${x < 0 ? "−" : ""}10${superscript(308)}`;
  const [mantissa, power] = x
    .toExponential(digits - 1)
    .split("e")
    .map(Number);
  if (power >= -3 && power < 5) return String(Number(x.toPrecision(digits))).replace("-", "−");
  const factor = Math.abs(mantissa) === 1 ? String(mantissa).slice(0, -1) : `${mantissa}×`;
  return `${factor.replace("-", "−")}10${superscript(power)}`;
}

/** The next number of so many digits upwards, so that a bound stays one. */
export function roundedUp(x: number, digits = 4): number {
  const unit = 10 ** (Math.floor(Math.log10(x)) - digits + 1);
  return unit > 0 && unit < Infinity ? Math.ceil(x / unit - 1e-9) * unit : x;
}

/** About the width of a text. It depends on no font, so that a plot is the same everywhere. */
export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const sign of text) {
    if (/[ .,:;|()iIjlft]/.test(sign)) ems += 0.34;
    else if (RAISED.includes(sign) || LOWERED.includes(sign)) ems += 0.48;
    else if (/[MWmw\u2e80-\u{10ffff}]/u.test(sign)) ems += 0.98;
    else ems += /[A-Z−×≡≈=]/.test(sign) ? 0.72 : 0.61;
  }
  return ems * size;
}

export const LONGEST_NAME = 32;

/** Names for a legend: on one line, cut short in the middle, and no two alike. */
export function legendNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const signs = [...name.replace(/[\s\p{Cc}\p{Cs}\ufffe\uffff]+/gu, " ").trim()];
    const short =
      signs.length > LONGEST_NAME
        ? [...signs.slice(0, LONGEST_NAME / 2), "…", ...signs.slice(1 - LONGEST_NAME / 2)].join("")
        : signs.join("");
    let label = short;
    for (let copy = 2; taken.has(label); copy++) label = `${short} (${copy})`;
    taken.add(label);
    // Vega looks labels up in plain objects. It drops the space again when it draws.
    return label in Object.prototype ? `${label} ` : label;
  });
}

/** Text for HTML or SVG, in an element or in a quoted attribute. */
export const escapeMarkup = (text: string): string =>
  text
    .replace(/[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

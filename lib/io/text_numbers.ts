import type { Complex } from "../spectral/field.ts";

const UNSIGNED = String.raw`(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eEdD][+-]?\d+)?`;
const REAL = new RegExp(`^[+-]?${UNSIGNED}$`);
const COMPLEX = new RegExp(`^(?:([+-]?${UNSIGNED})(?=[+-]))?(\\+?-|\\+)?(${UNSIGNED})?\\*?[ijIJ]$`);
const SPACED_SIGN = /(?<=[\d.]) +([+-]) +(?=[\d.,]+(?:[eEdD][+-]?\d+)?[ijIJ])/g;

const real = (text: string): number => Number(text.replace(",", ".").replace(/d/i, "e"));

/** The text with "1 + 2i" closed up to "1+2i", so that spaces can separate columns. */
export function closeUpComplex(text: string): string {
  return /[ij]/i.test(text) ? text.replace(SPACED_SIGN, "$1") : text;
}

/** The value of 1.5, 1,5, 1.0D+00, 1+2i, (1+2j) or 2i. Anything else gives undefined. */
export function parseNumber(text: string): number | Complex | undefined {
  if (REAL.test(text)) return real(text);
  const parts = COMPLEX.exec(text.replace(/^\((.*)\)$/, "$1"));
  if (!parts) return undefined;
  const [, re = "0", sign = "", im = "1"] = parts;
  return { re: real(re), im: sign.endsWith("-") ? -real(im) : real(im) };
}

/** Whether a cell that is no number was probably meant as one, and is not a label. */
export function resemblesNumber(text: string): boolean {
  return /^[(+-]*\.?\d\S*$|^[^\p{L}\d]*\d[^\p{L}]*$|^[+-]?(nan|inf|infinity|na|n\/a|null|none)$|^#/iu
    .test(text);
}

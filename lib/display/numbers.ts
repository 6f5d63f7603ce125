/** Numbers as a reader wants to see them. @module */
import type { NumberFormat } from "./table/model.ts";

/** What a valid `NumberFormat` looks like. */
export const NUMBER_FORMAT = /^\.(1[0-7]|\d)([eEfg])$/;

const isTiny = (x: number): boolean => x !== 0 && Math.abs(x) < 1e-3;
const isHuge = (x: number): boolean => Math.abs(x) >= 1e6;
const scientific = (x: number, decimals?: number): string =>
  x.toExponential(decimals).replace("e+", "e");

/** `x` rounded to so many significant digits. */
export function significant(x: number, digits: number): number {
  return Number(x.toPrecision(digits));
}

/** `x` to at most `digits` significant digits, without trailing zeros. Counts stay exact. */
export function shortNumber(x: number, digits = 4): string {
  if (Number.isNaN(x)) return "NaN";
  if (!Number.isFinite(x)) return x > 0 ? "∞" : "-∞";
  if (Number.isInteger(x) && Math.abs(x) < 1e12) return String(x);
  const rounded = significant(x, digits);
  return isTiny(rounded) || isHuge(rounded) ? scientific(rounded) : String(rounded);
}

/** `x` in the given format. */
export function formatNumber(x: number, format: NumberFormat): string {
  if (!Number.isFinite(x)) return shortNumber(x);
  const digits = Number(format.slice(1, -1));
  const style = format.at(-1);
  if (style === "g") return shortNumber(x, Math.max(1, digits));
  if (style === "f") return x.toFixed(digits).replace(/^-(?=[0.]+$)/, "");
  return style === "E" ? scientific(x, digits).toUpperCase() : scientific(x, digits);
}

/**
 * One way to write all the numbers of a column. Values that were typed in (counts, 0.03125) keep
 * their digits. Measured ones get three or four, lined up on the point or on the exponent.
 */
export function columnFormat(column: number[]): (x: number) => string {
  const measured = column.filter((x) =>
    Number.isFinite(x) && !Number.isInteger(x) && significant(x, 6) !== significant(x, 12)
  );
  if (measured.length === 0) return (x) => shortNumber(x, 6);
  const sizes = column.filter((x) => Number.isFinite(x) && x !== 0).map(Math.abs);
  const smallest = sizes.reduce((a, b) => Math.min(a, b));
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  if (isTiny(smallest) || isHuge(largest) || largest > 1e4 * smallest) {
    return (x) => x === 0 ? "0" : formatNumber(x, ".2e");
  }
  const decimals = Math.max(0, 2 - Math.floor(Math.log10(smallest)), largest < 10 ? 3 : 0);
  return (x) => formatNumber(x, `.${decimals}f`);
}

/** A span of time such as "42 s", "3 min 5 s" or "2 h 10 min". */
export function duration(seconds: number): string {
  const s = Math.max(1, Math.round(seconds));
  if (s < 60) return `${s} s`;
  if (s < 3600) return `${Math.floor(s / 60)} min ${s % 60} s`;
  return `${Math.floor(s / 3600)} h ${Math.floor(s % 3600 / 60)} min`;
}

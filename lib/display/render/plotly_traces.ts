/** Curves and maps as Plotly's traces. @module */
import { Buffer } from "node:buffer";
import type { Plot } from "nodeplotlib";
import { escapePlotly } from "../escape.ts";
import type { ColorMap } from "../figure/model.ts";
import { significant } from "../numbers.ts";
import { extent, type Tick } from "./axes.ts";
import type { Curve } from "./curves.ts";

/**
 * An array in Plotly's base64 form (since plotly.js 2.28). Jupyter stores a JSON array with a line
 * to each number, which takes three to ten times the room. nodeplotlib's types predate this form.
 */
function pack(dtype: string, array: ArrayBufferView, shape?: string): number[] {
  const bdata = Buffer.from(array.buffer).toString("base64");
  return { dtype, bdata, ...shape && { shape } } as unknown as number[];
}

/** Coordinates, in single precision unless that would show. */
export function coordinates(values: number[], packed: boolean): (number | null)[] {
  const [low, high] = extent([values]);
  const largest = Math.max(-low, high);
  const single = high - low > 1e-3 * largest &&
    values.every((v) => !v || (Math.abs(v) > 1e-37 && Math.abs(v) < 1e38));
  if (packed && values.length > 12) {
    return single ? pack("f4", Float32Array.from(values)) : pack("f8", Float64Array.from(values));
  }
  return values.map((v) => !Number.isFinite(v) ? null : single ? significant(v, 6) : v);
}

/** A tick's label in Plotly's markup. */
export function tickText({ text, exponent }: Tick): string {
  return exponent ? `${text}<sup>${exponent}</sup>` : text;
}

/** The trace of a curve. */
export function curveTrace(curve: Curve, packed: boolean): Plot {
  const { color, dash, shape, label } = curve;
  const pattern = dash?.map((length) => `${length}px`).join(",") || "solid";
  return {
    type: "scatter",
    mode: dash && shape ? "lines+markers" : dash ? "lines" : "markers",
    x: coordinates(curve.x, packed),
    y: coordinates(curve.y, packed),
    name: escapePlotly(label ?? ""),
    showlegend: Boolean(label),
    hovertemplate: "%{x:.5~g}, %{y:.5~g}",
    ...dash && { line: { color, width: curve.lineWidth, dash: pattern as "solid" } },
    ...shape && {
      marker: {
        symbol: shape,
        size: curve.markerSize,
        color: curve.hollow ? "#ffffff" : color,
        line: { color, width: 1 },
      },
    },
  };
}

/** Maps are stored as whole numbers: value = offset + unit · level. */
export interface Levels {
  offset: number;
  unit: number;
  /** The type of the levels. Maps with gaps need floating point. */
  dtype: "u1" | "i2" | "f4";
  /** How to show the value under the pointer, if the level tells it. */
  hover: string;
}

/** One byte a cell for a moving map; three or four digits for one that stands still. */
export function levels(maps: ColorMap[], [low, high]: [number, number]): Levels {
  const rows = maps.flatMap((map) => map.values);
  const largest = Math.max(...extent(rows).map(Math.abs));
  const gaps = rows.some((row) => !row.every(Number.isFinite));
  if (maps.length > 1 || high - low < largest / 20) {
    return { offset: low, unit: (high - low) / 255, dtype: gaps ? "f4" : "u1", hover: "" };
  }
  const power = Math.ceil(Math.log10(largest / 32767));
  const hover = `: %{z:.0f}×10<sup>${power}</sup>`;
  return { offset: 0, unit: 10 ** power, dtype: gaps ? "f4" : "i2", hover };
}

/** A map's values as levels. */
export function mapLevels(map: ColorMap, scale: Levels, packed: boolean): Plot["z"] {
  const { offset, unit, dtype } = scale;
  const rows = map.values.map((row) =>
    row.map((value) => Number.isFinite(value) ? Math.round((value - offset) / unit) : NaN)
  );
  if (!packed) return rows;
  const Type = { u1: Uint8ClampedArray, i2: Int16Array, f4: Float32Array }[dtype];
  return pack(dtype, new Type(rows.flat()), `${rows.length},${rows[0].length}`);
}

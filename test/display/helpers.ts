import { kleinGordon } from "splitwave";

export const PLOTLY = "application/vnd.plotly.v1+json";
export const SVG = "image/svg+xml";

/** Text that means something in HTML, SVG, LaTeX, Markdown, CSV or Plotly. */
export const AWKWARD = '=a<b> & c_d 5% $x$ %{y} #1 \\emph{z} | "q", *s* ~^';

export const bundleOf = (value) => value[Symbol.for("Jupyter.display")]();

export const problem = (epsilon = 0.5) =>
  kleinGordon({ domain: [0, 2 * Math.PI], epsilon, u0: Math.sin, u1: Math.cos });

/** Reads an array as Plotly does, packed or not. */
export function unpack(array) {
  if (Array.isArray(array)) return array.flat().map((value) => value ?? NaN);
  const Type = { f4: Float32Array, f8: Float64Array, i2: Int16Array, u1: Uint8Array }[array.dtype];
  return [...new Type(new Uint8Array(Buffer.from(array.bdata, "base64")).buffer)];
}

const cell = (step, error, order, status = "ok") => (
  { step, points: [32], h: 0.2, error, order, status }
);
const reference = { kind: "computed", method: "rkn6", step: 1e-3, points: [32], error: 1e-9 };

/** A study with every kind of cell. */
export const STUDY = {
  kind: "convergence",
  varied: "step",
  parameter: "epsilon",
  measure: "H¹ error of u",
  rows: [
    [1, [cell(0.4, NaN, NaN, "blew-up"), cell(0.2, 4e-2, NaN), cell(0.1, 1e-2, 2)]],
    [0.5, [cell(0.4, 4e-2, NaN), cell(0.2, 1e-2, 2), cell(0.1, 2e-9, NaN, "reference")]],
  ].map(([value, cells]) => (
    { label: `epsilon = ${value}`, value, method: "strang", until: 1, reference, cells, order: 2 }
  )),
};

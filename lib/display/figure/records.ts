/** Quantities recorded along a run, against time. @module */
import { shortNumber } from "../numbers.ts";
import type { Panel, Series } from "./model.ts";

function recordPanel(t: number[], stem: string, members: [string, number[]][]): Panel {
  const panel = (label: string, series: Series[], log = false): Panel => ({
    x: { label: "t" },
    y: { label, log },
    scenes: [{ series }],
  });
  const curve = (y: number[]): Series => ({ x: [...t], y, style: t.length > 12 ? "line" : "both" });
  if (members.length > 1) {
    const positive = members.every(([, y]) => y.every((value) => value >= 0));
    const series = members.map(([label, y]) => ({
      ...curve([...y]),
      label: label.replace(/^modeEnergies\[(.*)\]$/, "mode $1"),
    }));
    const whole = panel(stem === "modeEnergies" ? "energy of a mode" : stem, series, positive);
    // A mode that starts empty would otherwise stretch the axis down to round-off squared.
    const later = members.flatMap(([, y]) => y.slice(1)).filter((v) => v > 0 && v < Infinity);
    if (!positive || later.length === 0) return whole;
    const top = members.flatMap(([, y]) => y).reduce(
      (a, b) => b < Infinity ? Math.max(a, b) : a,
      0,
    );
    const bottom = Math.max(later.reduce((a, b) => Math.min(a, b)), 1e-32 * top);
    return { ...whole, y: { ...whole.y, range: [bottom / 3, top * 3] } };
  }
  const [[name, y]] = members;
  const conserved = y[0] !== 0 && y.every((value) => Math.abs(value / y[0] - 1) < 1e-2);
  if (!conserved) return panel(name, [curve([...y])]);
  const change = y.map((value) => (value - y[0]) / Math.abs(y[0]));
  const title = `${name} starts at ${shortNumber(y[0], 6).replace("-", "−")}`;
  return { ...panel(`relative change of ${name}`, [curve(change)]), title };
}

/**
 * A panel for each quantity; those whose names differ only in a number share one. A quantity that
 * stays within 1% of its first value is shown by its relative change.
 */
export function recordPanels({ t, ...quantities }: Record<string, number[]>): Panel[] {
  const families = new Map<string, [string, number[]][]>();
  for (const entry of Object.entries(quantities)) {
    const stem = entry[0].replace(/[\s[(]+[-−\d,\s]+[\])]?$/, "");
    families.set(stem, [...families.get(stem) ?? [], entry]);
  }
  return [...families].map(([stem, members]) => recordPanel(t, stem, members));
}

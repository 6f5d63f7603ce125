/** Where everything goes, in pixels from the top left. Both pictures follow it. @module */
import type { Figure, Panel } from "../figure/model.ts";
import { axisRange, extent, fraction, type Scale, scale, type Tick } from "./axes.ts";
import { type Curve, curves } from "./curves.ts";

/** A rectangle. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** A panel with its place. */
export interface PlacedPanel {
  panel: Panel;
  /** The lines of its title. */
  title: string[];
  box: Box;
  x: Scale;
  y: Scale;
  legend?: Box;
  colorBar?: { box: Box; scale: Scale };
}

/** A figure with its size and the places of its panels. */
export interface PlacedFigure {
  width: number;
  height: number;
  title: string[];
  panels: PlacedPanel[];
}

/** The height of a line of text, and of an entry in a legend. */
export const LINE = 19;
const BELOW_AXIS = 50;

/** About how wide text is in the figures' font. */
export function textWidth(text: string, size = 12): number {
  const narrow = text.match(/[ .,:;()|ijlft\u2070-\u209f²³¹]/g)?.length ?? 0;
  return size * (0.66 * text.length - 0.3 * narrow);
}

/** About how wide the widest tick label is. */
export function tickWidth(ticks: Tick[]): number {
  return Math.max(0, ...ticks.map((t) => textWidth(t.text, 11) + textWidth(t.exponent ?? "", 9)));
}

function wrap(text: string | undefined, width: number, size: number): string[] {
  const lines: string[] = [];
  for (const word of text?.split(/\s+/).filter(Boolean) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** A corner of the panel where a legend of this size hides no curve in any frame. */
function freeCorner(placed: PlacedPanel, width: number, height: number): Box | undefined {
  const { panel, box, x, y } = placed;
  if (panel.scenes[0].map || width > box.width - 12 || height > box.height - 12) return undefined;
  const drawn = panel.scenes.flatMap((_, scene) => curves(panel, scene, 200));
  const crosses = (curve: Curve, corner: Box): boolean => {
    const px = curve.x.map((value) => box.left + box.width * fraction(x, value) - corner.left);
    const py = curve.y.map((value) => box.top + box.height * (1 - fraction(y, value)) - corner.top);
    const inside = (a: number, b: number): boolean =>
      a > -5 && a < width + 5 && b > -5 && b < height + 5;
    return px.some((_, i) => {
      if (inside(px[i], py[i])) return true;
      const [dx, dy] = [px[i + 1] - px[i], py[i + 1] - py[i]];
      const parts = curve.dash ? Math.min(100, Math.hypot(dx, dy) / 6) : 0;
      for (let k = 1; k < parts; k++) {
        if (inside(px[i] + dx * k / parts, py[i] + dy * k / parts)) return true;
      }
      return false;
    });
  };
  return [box.top + 6, box.top + box.height - height - 6]
    .flatMap((top) =>
      [box.left + box.width - width - 6, box.left + 6].map((left) => ({ left, top, width, height }))
    ).find((corner) => !drawn.some((curve) => crosses(curve, corner)));
}

function placePanel(panel: Panel, cell: Box, titleLines: number): PlacedPanel {
  const [xRange, yRange] = [axisRange(panel, "x"), axisRange(panel, "y")];
  const maps = panel.scenes.flatMap((scene) => scene.map?.values ?? []);
  const colors = maps.length > 0 ? scale(panel.colorRange ?? extent(maps), false, 5) : undefined;
  const yScale = (height: number): Scale => scale(yRange, !!panel.y.log, Math.max(3, height / 55));
  const left = 34 + Math.max(24, tickWidth(yScale(cell.height).ticks));
  const right = colors ? 38 + tickWidth(colors.ticks) : 18;
  const box = {
    left: Math.round(cell.left + left),
    top: cell.top + Math.max(titleLines, colors ? 1 : 0) * LINE + 10,
    width: Math.max(40, Math.round(cell.width - left - right)),
    height: cell.height,
  };
  const aspect = (yRange[1] - yRange[0]) / (xRange[1] - xRange[0]);
  if (panel.equalAxes && aspect >= 1 / 5 && aspect <= 5) {
    box.height = Math.round(Math.min(box.height, box.width * aspect));
    box.width = Math.round(box.height / aspect);
  }
  const xScale = (room: number): Scale =>
    scale(xRange, !!panel.x.log, Math.max(2, box.width / room));
  const bar = { ...box, left: box.left + box.width + 10, width: 12 };
  return {
    panel,
    title: wrap(panel.title, cell.width - 60, 13),
    box,
    x: xScale(Math.max(65, 1.6 * tickWidth(xScale(65).ticks) + 10)),
    y: yScale(box.height),
    colorBar: colors && { box: bar, scale: colors },
  };
}

/** Puts the legend in a free corner, or else beside or below the panel. */
function placeLegend(placed: PlacedPanel, beside: boolean): Box | undefined {
  const labels = curves(placed.panel, 0, 2).flatMap((curve) => curve.label ? [curve.label] : []);
  if (labels.length === 0) return undefined;
  const width = Math.ceil(48 + Math.max(...labels.map((label) => textWidth(label))));
  const height = LINE * labels.length + 10;
  const { box, colorBar } = placed;
  const outside = beside && !colorBar && width <= 260
    ? { left: box.left + box.width + 8, top: box.top }
    : { left: box.left, top: box.top + box.height + BELOW_AXIS - 4 };
  return freeCorner(placed, width, height) ?? { ...outside, width, height };
}

/** Lays a figure out, by default narrow enough for a notebook on a laptop. */
export function place(figure: Figure): PlacedFigure {
  const count = figure.panels.length;
  const columns = Math.min(count, figure.columns ?? (count === 4 ? 2 : 3));
  const rows = Math.ceil(count / columns);
  const square = figure.panels.every((panel) => panel.equalAxes);
  const width = figure.width ?? (columns > 1 ? 840 : square ? 480 : 600);
  const title = wrap(figure.title, width - 20, 15);
  let top = title.length > 0 ? title.length * LINE + 12 : 4;
  const plotHeight = figure.height
    ? Math.max(40, Math.round((figure.height - top) / rows) - BELOW_AXIS - LINE - 10)
    : columns > 2 || (columns === 1 && rows > 1)
    ? 200
    : square && columns === 1
    ? 340
    : 290;
  const panels: PlacedPanel[] = [];
  const cellWidth = width / columns;
  for (let row = 0; row < rows; row++) {
    const members = figure.panels.slice(row * columns, (row + 1) * columns);
    const titleLines = Math.max(
      ...members.map((p) => wrap(p.title, cellWidth - 60, 13).length || (p.scenes[0].map ? 1 : 0)),
    );
    const placedRow = members.map((panel, column) => {
      const cell = { left: column * cellWidth, top, width: cellWidth, height: plotHeight };
      const placed = placePanel(panel, cell, titleLines);
      return { ...placed, legend: placeLegend(placed, columns === 1 && !figure.width) };
    });
    panels.push(...placedRow);
    top = Math.max(...placedRow.flatMap(({ box, legend }) => [
      box.top + box.height + BELOW_AXIS,
      legend ? legend.top + legend.height + 4 : 0,
    ]));
  }
  const right = panels.map(({ legend }) => legend ? legend.left + legend.width + 4 : 0);
  const height = Math.max(top, figure.height ?? 0);
  return { width: Math.max(width, ...right), height, title, panels };
}

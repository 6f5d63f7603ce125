/** A figure as Plotly's data, layout and frames, laid out like the static picture. @module */
import type { Config, Layout, Plot } from "nodeplotlib";
import { escapePlotly } from "../escape.ts";
import type { Figure } from "../figure/model.ts";
import { evenly, shrink } from "../figure/thin.ts";
import { curves } from "./curves.ts";
import { place, type PlacedPanel } from "./layout.ts";
import { axisSuffix, legendName, type Paper, paperOf, plotlyLayout } from "./plotly_layout.ts";
import { coordinates, curveTrace, levels, mapLevels, tickText } from "./plotly_traces.ts";
import type { Detail } from "./svg.ts";

/** What `Plotly.newPlot` takes, and what a notebook stores. */
export interface PlotlyFigure {
  data: Plot[];
  layout: Layout;
  config: Config;
  frames?: { name: string; data: Plot[]; traces: number[] }[];
}

/** A trace, and what changes in it at each frame. */
interface Track {
  trace: Plot;
  changes?: Plot[];
}

/** A moving figure may hold this many times the data of one that stands still. */
const MOVING = 5;

/** The fewest points of a moving curve, and cells of a moving map: frames are given up first. */
const LEAST: Detail = { points: 260, cells: 64 ** 2 };

function mapTrack(placed: PlacedPanel, paper: Paper, cells: number, packed: boolean): Track[] {
  if (!placed.colorBar) return [];
  const { box, scale } = placed.colorBar;
  const { scenes } = placed.panel;
  const each = scenes.length > 1 ? Math.min(cells, MOVING * cells / scenes.length) : cells;
  const maps = scenes.map((scene) => shrink(scene.map!, each));
  const coding = levels(maps, scale.range);
  const level = (value: number): number => (value - coding.offset) / coding.unit;
  const changes = maps.map((map) => ({ z: mapLevels(map, coding, packed) }));
  const [{ x, y, values }] = maps;
  const step = ([a, b]: number[], count: number): number => count > 1 ? (b - a) / (count - 1) : 1;
  const trace: Plot = {
    type: "heatmap",
    ...changes[0],
    ...{ x0: x[0], dx: step(x, values[0].length), y0: y[0], dy: step(y, values.length) },
    zmin: level(scale.range[0]),
    zmax: level(scale.range[1]),
    zsmooth: "best",
    colorscale: "Viridis",
    hovertemplate: `%{x:.4~g}, %{y:.4~g}${coding.hover}<extra></extra>`,
    colorbar: {
      ...{ x: paper.x(box.left), y: paper.y(box.top), xanchor: "left", yanchor: "top" },
      ...{ len: box.height, lenmode: "pixels", thickness: box.width, xpad: 0, ypad: 0 },
      outlinewidth: 0,
      tickvals: scale.ticks.map((tick) => level(tick.value)),
      ticktext: scale.ticks.map(tickText),
    },
  };
  return [{ trace, changes: scenes.length > 1 ? changes : undefined }];
}

function curveTracks(
  placed: PlacedPanel,
  legendOf: (column: number) => string,
  points: number,
  packed: boolean,
): Track[] {
  const { scenes } = placed.panel;
  const limit = scenes.length > 1
    ? Math.max(LEAST.points, MOVING * points / scenes.length)
    : points;
  const frames = scenes.map((_, k) => curves(placed.panel, k, Math.min(limit, points)));
  return frames[0].map((first, c) => {
    const moves = (axis: "x" | "y"): boolean =>
      frames.some((frame) =>
        frame[c][axis].length !== first[axis].length ||
        frame[c][axis].some((value, i) => !Object.is(value, first[axis][i]))
      );
    const moving = (["x", "y"] as const).filter(moves);
    const changes = frames.map((frame) =>
      Object.fromEntries(moving.map((axis) => [axis, coordinates(frame[c][axis], packed)]))
    );
    const column = placed.legend.findIndex(({ entries }) =>
      entries.some((entry) => frames[0][entry].group === first.group)
    );
    const legend = column >= 0 &&
      { legend: legendOf(column), legendgroup: `${legendOf(column)}:${first.group}` };
    const trace = { ...curveTrace(first, packed), ...legend };
    return { trace, changes: moving.length > 0 ? changes : undefined };
  });
}

/** Fewer frames, where each is a map or a crowd of long curves. */
function fewerFrames(figure: Figure, detail: Detail): Figure {
  if (!figure.frames) return figure;
  const moving = figure.panels.filter((panel) => panel.scenes.length > 1).map((p) => p.scenes[0]);
  const maps = moving.filter((scene) => scene.map).length;
  const points = moving.flatMap((scene) => scene.series)
    .reduce((sum, series) => sum + Math.min(series.x.length, LEAST.points), 0);
  const most = MOVING * Math.min(detail.cells / (maps * LEAST.cells), detail.points / points);
  const kept = evenly(figure.frames.length, Math.max(12, Math.floor(1.15 * most)));
  return {
    ...figure,
    frames: kept.map((k) => figure.frames![k]),
    panels: figure.panels.map((panel) =>
      panel.scenes.length > 1 ? { ...panel, scenes: kept.map((k) => panel.scenes[k]) } : panel
    ),
  };
}

/** The interactive figure. `packed` stores arrays in base64, which older Plotly cannot read. */
export function figurePlotly(whole: Figure, detail: Detail, packed = true): PlotlyFigure {
  const figure = fewerFrames(whole, detail);
  const placed = place(figure);
  const paper = paperOf(placed);
  const scenes = figure.panels.map((panel) => panel.scenes[0]);
  const points = Math.max(300, detail.points / scenes.flatMap((scene) => scene.series).length);
  const cells = detail.cells / scenes.filter((scene) => scene.map).length;
  const tracks = placed.panels.flatMap((panel, p) => {
    const id = axisSuffix(p);
    const legendOf = (column: number): string => legendName(placed, p, column);
    return [
      ...mapTrack(panel, paper, cells, packed),
      ...curveTracks(panel, legendOf, points, packed),
    ]
      .map(({ trace, changes }) => ({
        trace: { ...trace, xaxis: `x${id}`, yaxis: `y${id}` },
        changes,
      }));
  });
  const traces = tracks.flatMap((track, i) => track.changes ? [i] : []);
  const frames = figure.frames?.map((_, k) => ({
    name: String(k),
    data: traces.map((i) => tracks[i].changes![k]),
    traces,
  }));
  return {
    data: tracks.map((track) => track.trace),
    layout: plotlyLayout(placed, figure.frames?.map(escapePlotly)),
    config: { displaylogo: false, toImageButtonOptions: { format: "svg" } },
    ...frames && { frames },
  };
}

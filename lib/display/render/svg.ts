/** A figure as a static picture, drawn without a browser. @module */
import { escapeXml } from "../escape.ts";
import type { Figure } from "../figure/model.ts";
import { edges, shrink } from "../figure/thin.ts";
import { fraction } from "./axes.ts";
import { type Curve, curves, FONT, GREY, GRID, INK } from "./curves.ts";
import { guideLabelAt, place, type PlacedPanel } from "./layout.ts";
import type { LegendColumn } from "./legend.ts";
import { LINE, tickWidth } from "./measures.ts";
import { rasterUrl } from "./raster.ts";
import { still } from "./still.ts";
import * as draw from "./svg_marks.ts";
import type { Point } from "./svg_marks.ts";

/** How many points of curves and cells of maps a whole figure may hold. */
export interface Detail {
  points: number;
  cells: number;
}

/** Pixels from values. Points far outside are held near enough for a renderer's arithmetic. */
function pixels({ box, x, y }: PlacedPanel): [(x: number) => number, (y: number) => number] {
  const near = (f: number): number => Math.max(-100, Math.min(100, f));
  return [
    (value) => box.left + box.width * near(fraction(x, value)),
    (value) => box.top + box.height * (1 - near(fraction(y, value))),
  ];
}

function axes(placed: PlacedPanel): string[] {
  const { panel, box, x, y, yLabel } = placed;
  const [px, py] = pixels(placed);
  const [left, bottom] = [box.left, box.top + box.height];
  const ticks = (xs: number[], ys: number[], length: number): [Point, Point][] => [
    ...xs.map((v): [Point, Point] => [[px(v), bottom], [px(v), bottom + length]]),
    ...ys.map((v): [Point, Point] => [[left, py(v)], [left - length, py(v)]]),
  ];
  const labelAt = [left - tickWidth(y.ticks) - 19, box.top + box.height / 2];
  return [
    draw.rectangle(box, { fill: "none", stroke: INK }),
    draw.segments(ticks(x.ticks.map((t) => t.value), y.ticks.map((t) => t.value), 5), INK),
    draw.segments(ticks(x.minor, y.minor, 2.5), GREY),
    ...x.ticks.map((tick) => draw.tickLabel(tick, [px(tick.value), bottom + 20], "middle")),
    ...y.ticks.map((tick) => draw.tickLabel(tick, [left - 8, py(tick.value) + 4], "end")),
    draw.text(panel.x.label, [left + box.width / 2, bottom + 39], "middle", 13),
    draw.element(
      "g",
      { transform: `translate(${labelAt.map(Math.round)}) rotate(-90)` },
      yLabel.map((line, i) => draw.text(line, [0, LINE * (i + 1 - yLabel.length)], "middle", 13))
        .join(""),
    ),
  ];
}

function contents(placed: PlacedPanel, drawn: Curve[], cells: number): string {
  const { panel, box, x, y, colorBar } = placed;
  const [px, py] = pixels(placed);
  const [right, bottom] = [box.left + box.width, box.top + box.height];
  const upright = (v: number): [Point, Point] => [[px(v), box.top], [px(v), bottom]];
  const level = (v: number): [Point, Point] => [[box.left, py(v)], [right, py(v)]];
  const grid = [...x.ticks.map((t) => upright(t.value)), ...y.ticks.map((t) => level(t.value))];
  const parts = [draw.segments(grid, GRID)];
  const { map } = panel.scenes[0];
  if (map && colorBar) {
    const [x0, x1] = edges(map.x, map.values[0].length).map(px);
    const [y0, y1] = edges(map.y, map.values.length).map(py);
    const url = rasterUrl(shrink(map, cells).values, colorBar.scale.range);
    parts.push(draw.image({ left: x0, top: y1, width: x1 - x0, height: y0 - y1 }, url));
  }
  for (const guide of panel.guides ?? []) {
    const at = guideLabelAt(placed, guide);
    if (!at) continue;
    const line = guide.x === undefined ? level(guide.y!) : upright(guide.x);
    parts.push(draw.segments([line], GREY, "2 3"), draw.text(guide.label ?? "", at, "start", 11));
  }
  parts.push(...drawn.map((c) => draw.curveMarks(c, c.x.map((v, i) => [px(v), py(c.y[i])]))));
  // An inner <svg> clips without an id, which would clash between figures on one page.
  const { left, top, width, height } = box;
  const viewBox = `${left} ${top} ${width} ${height}`;
  return draw.element("svg", { x: left, y: top, width, height, viewBox }, parts.join("\n"));
}

function legend({ box, entries }: LegendColumn, drawn: Curve[]): string[] {
  const lines = entries.map((c) => drawn[c]).map((curve, i) => {
    const y = box.top + 5 + LINE * (i + 0.5);
    return draw.curveMarks(curve, [[box.left + 5, y], [box.left + 35, y]], [[box.left + 20, y]]) +
      draw.text(curve.label!, [box.left + 40, y + 4], "start", 12);
  });
  return [draw.rectangle(box, { fill: "#ffffff", opacity: 0.8 }), ...lines];
}

function colorBar({ box, scale }: NonNullable<PlacedPanel["colorBar"]>, label: string): string[] {
  const right = box.left + box.width;
  const py = (value: number): number => box.top + box.height * (1 - fraction(scale, value));
  return [
    draw.image(box, rasterUrl(Array.from({ length: 128 }, (_, i) => [i]), [0, 127])),
    draw.segments(scale.ticks.map((t) => [[right, py(t.value)], [right + 3, py(t.value)]]), INK),
    ...scale.ticks.map((tick) => draw.tickLabel(tick, [right + 6, py(tick.value) + 4], "start")),
    draw.text(label, [box.left, box.top - 9], "start", 13),
  ];
}

/** The figure as an SVG document, on white so that it reads on a dark page too. */
export function figureSvg(figure: Figure, detail: Detail): string {
  const { width, height, title, panels } = place(still(figure));
  const scenes = panels.map(({ panel }) => panel.scenes[0]);
  const limit = Math.max(300, detail.points / scenes.flatMap((scene) => scene.series).length);
  const cells = detail.cells / scenes.filter((scene) => scene.map).length;
  const body = panels.flatMap((placed) => {
    const { panel, box } = placed;
    const drawn = curves(panel, 0, limit);
    const heading = placed.title.map((line, i, { length }) => {
      const at: Point = [box.left + box.width / 2, box.top - 9 - LINE * (length - 1 - i)];
      return draw.text(line, at, "middle", 13);
    });
    return [
      contents(placed, drawn, cells),
      ...axes(placed),
      ...heading,
      ...placed.legend.flatMap((column) => legend(column, drawn)),
      ...placed.colorBar ? colorBar(placed.colorBar, panel.scenes[0].map!.label) : [],
    ];
  });
  return draw.element(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": FONT,
      fill: INK,
      role: "img",
    },
    [
      figure.title ? `<title>${escapeXml(figure.title)}</title>` : "",
      draw.rectangle({ left: 0, top: 0, width, height }, { fill: "#ffffff" }),
      ...title.map((line, i) => draw.text(line, [width / 2, LINE * (i + 1) + 2], "middle", 15)),
      ...body,
    ].join(""),
  );
}

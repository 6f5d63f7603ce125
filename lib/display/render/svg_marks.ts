/** The elements that a static figure is made of. @module */
import * as d3 from "d3-shape";
import { escapeXml } from "../escape.ts";
import type { Tick } from "./axes.ts";
import type { Curve, Shape } from "./curves.ts";
import type { Box } from "./measures.ts";

type Attributes = Record<string, string | number | undefined>;

/** A place in pixels. */
export type Point = [number, number];

const SYMBOLS: Record<Shape, d3.SymbolType> = {
  "circle": d3.symbolCircle,
  "square": d3.symbolSquare,
  "triangle-up": d3.symbolTriangle,
  "diamond": d3.symbolDiamond,
  "cross": d3.symbolCross,
  "star": d3.symbolStar,
};

const rounded = (x: number): number => Math.round(10 * x) / 10;
const isFinitePoint = (point: Point): boolean => point.every(Number.isFinite);

/** An element. `content` is markup; attribute values are text. */
export function element(name: string, attributes: Attributes, content = ""): string {
  const list = Object.entries(attributes).filter(([, value]) => value !== undefined)
    .map(([key, v]) => ` ${key}="${typeof v === "number" ? rounded(v) : escapeXml(v!)}"`).join("");
  return content ? `<${name}${list}>${content}</${name}>` : `<${name}${list}/>`;
}

/** A rectangle. */
export function rectangle({ left, top, width, height }: Box, attributes: Attributes): string {
  return element("rect", { x: left, y: top, width, height, ...attributes });
}

/** A picture stretched over a box. */
export function image({ left, top, width, height }: Box, href: string): string {
  return element("image", { x: left, y: top, width, height, preserveAspectRatio: "none", href });
}

/** Text whose anchor is at (x, y). */
export function text(content: string, [x, y]: Point, anchor: string, size: number): string {
  if (!content) return "";
  return element("text", { x, y, "text-anchor": anchor, "font-size": size }, escapeXml(content));
}

/** A tick's label, with its exponent raised. */
export function tickLabel(tick: Tick, [x, y]: Point, anchor: string): string {
  const raised = tick.exponent ? element("tspan", { dy: -5, "font-size": 9 }, tick.exponent) : "";
  return element("text", { x, y, "text-anchor": anchor, "font-size": 11 }, tick.text + raised);
}

/** Straight lines, each from one point to another. */
export function segments(lines: [Point, Point][], stroke: string, dash?: string): string {
  const d = lines.map((line) => d3.line().digits(1)(line)).join("");
  return d && element("path", { d, stroke, fill: "none", "stroke-dasharray": dash });
}

/** A curve's line through `points`, and its markers at `markers`. */
export function curveMarks(curve: Curve, points: Point[], markers = points): string {
  const parts = [];
  if (curve.dash) {
    parts.push(element("path", {
      d: d3.line().digits(1).defined(isFinitePoint)(points) ?? "",
      fill: "none",
      "stroke-width": curve.lineWidth,
      "stroke-linejoin": "round",
      "stroke-dasharray": curve.dash.join(" ") || undefined,
    }));
  }
  if (curve.shape) {
    const outline = d3.symbol(SYMBOLS[curve.shape], 0.75 * curve.markerSize ** 2).digits(1)()!;
    const marks = markers.filter(isFinitePoint).map((point) =>
      element("path", { transform: `translate(${point.map(rounded)})`, d: outline })
    );
    parts.push(element("g", { fill: curve.hollow ? "#ffffff" : curve.color }, marks.join("")));
  }
  return element("g", { stroke: curve.color }, parts.join(""));
}

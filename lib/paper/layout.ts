/** Recomputed cells in the rows and columns of the paper's tables. @module */
import { formatNumber } from "../display/numbers.ts";
import type { Cell, RowGroup, Table } from "../display/table/model.ts";
import { superscript } from "../spectral/summary.ts";
import { slope } from "../studies/slope.ts";
import {
  type CellStatus,
  type ComparedCell,
  intended,
  MISPRINT,
  ROUND_OFF_LIMIT,
  ruleOf,
  type TableCells,
} from "./cells.ts";
import { rowsOf, sameEpsilon, type TableNumber } from "./printed.ts";
import { tally } from "./summary.ts";

interface Layout {
  readonly subject: string;
  /** The first column's mesh size or step, and the ratio from one column to the next. */
  readonly columns: readonly [symbol: string, first: string, ratio: number];
  readonly extra?: "largest" | "diagonal";
}

const LAYOUTS: Record<TableNumber, Layout> = {
  1: { subject: "spatial errors at t = 1/ε^β", columns: ["h₀", "π/4", 2] },
  4: { subject: "spatial errors at t = 1", columns: ["h₀", "1", 2] },
  5: { subject: "temporal errors for β = 1", columns: ["k₀", "0.1", 2], extra: "largest" },
  6: { subject: "temporal errors for β = 2", columns: ["k₀", "0.1", 2], extra: "diagonal" },
  7: { subject: "temporal errors for β = 3", columns: ["k₀", "0.1", 4], extra: "diagonal" },
};

const FOOTNOTES: Partial<Record<CellStatus, readonly [mark: string, note: string]>> = {
  "round-off": ["†", `Near round-off, so the digits may differ. The limit is ${ROUND_OFF_LIMIT}.`],
  "corrected": [
    "‡",
    `The printed value is a misprint for ${formatNumber(MISPRINT.corrected, ".2E")}.`,
  ],
  "misses": ["✗", "Does not agree with print."],
};

/** Which error a table shows. The printed measure has the printed values beside it. */
type Shown = "recomputed" | "h1";

/** "ε = 1/8", or "ε = 4^(−2/3)" where 1/ε is no whole number. Its spaces do not break. */
function epsilonLabel(epsilon: number): string {
  const whole = Math.round(1 / epsilon), thirds = Math.round(-1.5 * Math.log2(epsilon));
  const fraction = whole === 1 ? "1" : `1/${whole}`;
  return `ε\u00a0=\u00a0${sameEpsilon(epsilon, 1 / whole) ? fraction : `4^(−${thirds}/3)`}`;
}

function errorRow(table: TableNumber, row: readonly ComparedCell[], shown: Shown): Cell[] {
  return row.map((cell) => {
    const value = cell.status === "not recomputed" ? "not recomputed" : cell[shown];
    const size = shown === "recomputed" ? cell.printed : cell[shown];
    const format = size >= 1 && size < 10 && cell.status !== "misses" ? ".2f" : ".2E";
    if (shown === "recomputed") {
      return { value, second: cell.printed, mark: FOOTNOTES[cell.status]?.[0], format };
    }
    const noisy = ruleOf(table, cell) === "round-off" && cell.status !== "not recomputed";
    return { value, mark: noisy ? "†" : undefined, format };
  });
}

function orderRow(row: readonly ComparedCell[], shown: Shown): Cell[] {
  return row.map((cell, j) => {
    const pair = row.slice(Math.max(0, j - 1), j + 1);
    const order = -slope(pair.map(({ steps }) => steps), pair.map((one) => one[shown]));
    const second = shown === "recomputed" ? cell.printedOrder : undefined;
    return { value: Number.isNaN(order) ? "–" : order, second, format: ".2f" };
  });
}

/** e∞, the largest error of each column. Beside it stands the largest in print. */
function largestRow(table: TableNumber, rows: ComparedCell[][]): ComparedCell[] {
  return rows[0].map((_, j) => {
    const column = rows.map((row) => row[j]);
    const largest = (shown: Shown): number => Math.max(...column.map((cell) => cell[shown]));
    const inPrint = column.reduce((a, b) => intended(table, b) > intended(table, a) ? b : a);
    const status = column.some((cell) => cell.status === "not recomputed")
      ? "not recomputed"
      : "matches";
    return { ...inPrint, recomputed: largest("recomputed"), h1: largest("h1"), status };
  });
}

/** Tables 1 and 4: a block for each β. */
function spatialGroups(table: TableNumber, rows: ComparedCell[][], shown: Shown): RowGroup[] {
  return [...new Set(rows.map(([{ beta }]) => beta))].map((beta) => ({
    label: `β = ${beta}`,
    rows: rows.filter(([first]) => first.beta === beta)
      .map((row) => [{ value: epsilonLabel(row[0].epsilon) }, ...errorRow(table, row, shown)]),
  }));
}

/** Tables 5 to 7: for each ε, the errors and their orders. */
function temporalGroups(table: TableNumber, rows: ComparedCell[][], shown: Shown): RowGroup[] {
  const { extra } = LAYOUTS[table];
  const group = (label: string, row: ComparedCell[], boldColumn?: number): RowGroup => {
    const line = (value: string, cells: Cell[]): Cell[] => [
      { value },
      ...cells.map((cell, j) => ({ ...cell, bold: j === boldColumn })),
    ];
    return {
      rows: [line(label, errorRow(table, row, shown)), line("order", orderRow(row, shown))],
    };
  };
  return [
    ...rows.map((row, i) =>
      group(epsilonLabel(row[0].epsilon), row, extra === "diagonal" ? i : undefined)
    ),
    ...extra === "largest" ? [group("e∞", largestRow(table, rows))] : [],
  ];
}

/** A table as the paper lays it out. */
export function layOut({ table, cells }: TableCells, shown: Shown): Table {
  const { subject, columns: [symbol, first, ratio], extra } = LAYOUTS[table];
  const rows = rowsOf(cells);
  const groups = (extra ? temporalGroups : spatialGroups)(table, rows, shown);
  const marks = new Set(groups.flatMap(({ rows }) => rows.flat()).map(({ mark }) => mark));
  const notes = Object.values(FOOTNOTES).filter(([mark]) => marks.has(mark))
    .map((footnote) => footnote.join(" "));
  const heading = (j: number): string =>
    j === 0 ? `${symbol} = ${first}` : `${symbol}/${ratio}${j === 1 ? "" : superscript(j)}`;
  const header = ["", ...rows[0].map((_, j) => heading(j))];
  if (shown === "h1") {
    const caption = `Table ${table} in the H¹ norm: ${subject}`;
    return { kind: "table", caption, header, groups, notes };
  }
  return {
    kind: "table",
    caption: `Table ${table} in the printed measure: ${subject}`,
    header,
    groups,
    secondLabel: "as printed in the paper",
    notes: [...notes, `Of ${cells.length} cells: ${tally(cells)}.`],
  };
}

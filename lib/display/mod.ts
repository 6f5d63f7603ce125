/** Figures, tables and verdicts, and the solves and studies that show their progress. @module */
import "./late_outputs.ts";

export type { Frame } from "./figure/lists.ts";
export type { Figure } from "./figure/model.ts";
export { openFigure } from "./figure/open.ts";
export type { PlotOptions } from "./figure/options.ts";
export { plot } from "./figure/plot.ts";
export type { SeriesInput } from "./figure/series.ts";
export { solve, type WatchOptions } from "./running/solve.ts";
export { convergence, solveMany, workPrecision } from "./running/studies.ts";
export type { ProgressOptions } from "./running/watch.ts";
export { saveFigure, saveTable } from "./save.ts";
export { show } from "./show.ts";
export { toCsv, toLatex, toMarkdown } from "./table/formats.ts";
export type { Cell, Table, TableLayout } from "./table/model.ts";
export { table, type TableOptions } from "./table/table.ts";
export { verdict } from "./verdict.ts";

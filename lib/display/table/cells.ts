/** Turns a table's numbers into text, the same for every output format. @module */
import { columnFormat, formatNumber } from "../numbers.ts";
import type { Cell, CellValue, Table } from "./model.ts";

/** A cell with its values written out. */
export interface WrittenCell {
  text: string;
  second?: string;
  bold: boolean;
  mark: string;
  /** Whether `text` and `second` came from numbers, which LaTeX sets as mathematics. */
  numeric: [boolean, boolean];
}

/** A table with its values written out. */
interface WrittenTable {
  groups: { label?: string; rows: WrittenCell[][] }[];
  /** For each column, whether it is set flush right, as columns with numbers are. */
  right: boolean[];
  /** The notes, led by what the brackets mean. */
  notes: string[];
}

/** Writes out every cell, with one number format a column unless the cell has its own. */
export function writeCells(table: Table): WrittenTable {
  const rows = table.groups.flatMap((group) => group.rows);
  const columns = table.header.map((_, j) => rows.map((row) => row[j]));
  const formats = columns.map((cells) =>
    columnFormat(
      cells.filter((cell) => !cell.format).flatMap((cell) => [cell.value, cell.second])
        .filter((value) => typeof value === "number"),
    )
  );
  const writeCell = (cell: Cell, j: number): WrittenCell => {
    const write = (value: CellValue): string => {
      if (typeof value !== "number") return value ?? "";
      return cell.format ? formatNumber(value, cell.format) : formats[j](value);
    };
    return {
      text: write(cell.value),
      second: write(cell.second ?? null) || undefined,
      bold: cell.bold ?? false,
      mark: cell.mark ?? "",
      numeric: [Number.isFinite(cell.value), Number.isFinite(cell.second)],
    };
  };
  return {
    groups: table.groups.map(({ label, rows }) => ({
      label,
      rows: rows.map((row) => row.map(writeCell)),
    })),
    right: columns.map((cells) => cells.some((cell) => typeof cell.value === "number")),
    notes: [...table.secondLabel ? [`In brackets: ${table.secondLabel}.`] : [], ...table.notes],
  };
}

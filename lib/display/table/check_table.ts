/** Checks a table that a user has written out. @module */
import { InputError, refuse } from "../../input/input_error.ts";
import { checkOptions } from "../../input/options.ts";
import { checkBoolean, checkList, checkString, isRecord } from "../../input/values.ts";
import { checkLabel, defined, optional } from "../checks.ts";
import { NUMBER_FORMAT } from "../numbers.ts";
import type { Cell, CellValue, NumberFormat, RowGroup, Table, TableLayout } from "./model.ts";

/** `value`, if it is a number format. */
export function checkFormat(name: string, value: unknown): NumberFormat {
  if (typeof value !== "string" || !NUMBER_FORMAT.test(value)) {
    refuse(name, 'a format such as ".2e", ".3f" or ".4g"', value);
  }
  return value;
}

function checkValue(name: string, value: unknown): CellValue {
  if (value === undefined || value === null) return null;
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number" || typeof value === "string") return value;
  refuse(name, "a number, a string, null or a cell { value }", value);
}

/** A cell, from a cell or a bare value. */
export function checkCell(name: string, value: unknown): Cell {
  if (!isRecord(value) || !("value" in value)) return { value: checkValue(name, value) };
  checkOptions(name, value, ["value", "second", "bold", "mark", "format"]);
  return defined({
    value: checkValue(`${name}.value`, value.value),
    second: optional(`${name}.second`, value.second, checkValue),
    bold: optional(`${name}.bold`, value.bold, checkBoolean),
    mark: optional(`${name}.mark`, value.mark, checkString),
    format: optional(`${name}.format`, value.format, checkFormat),
  });
}

/** The notes under a table. */
export function checkNotes(name: string, value: unknown): string[] {
  return checkList(name, value, checkString, 0);
}

/** A checked copy of a table, with every cell in full. */
export function checkLayout(value: unknown): Table {
  const known = ["caption", "header", "rows", "groups", "secondLabel", "notes", "kind"];
  checkOptions("table", value, known, { aliases: { title: "caption", footnotes: "notes" } });
  const layout = value as TableLayout;
  const header = checkList("header", layout.header, checkLabel);
  const checkRow = (name: string, row: unknown): Cell[] => {
    const cells = checkList(name, row, checkCell);
    if (cells.length === header.length) return cells;
    throw new InputError(
      `${name} has ${cells.length} cells, but the header has ${header.length}. ` +
        "Write null for an empty cell.",
    );
  };
  const checkGroup = (name: string, group: unknown): RowGroup => {
    checkOptions(name, group, ["label", "rows"]);
    const { label, rows } = group as RowGroup;
    return defined({
      label: optional(`${name}.label`, label, checkLabel),
      rows: checkList(`${name}.rows`, rows, checkRow, 0),
    });
  };
  if (layout.rows && layout.groups) throw new InputError("A table takes rows or groups, not both.");
  return defined({
    kind: "table",
    caption: optional("caption", layout.caption, checkString),
    header,
    groups: layout.groups === undefined
      ? [{ rows: checkList("rows", layout.rows, checkRow, 0) }]
      : checkList("groups", layout.groups, checkGroup),
    secondLabel: optional("secondLabel", layout.secondLabel, checkString),
    notes: optional("notes", layout.notes, checkNotes) ?? [],
  });
}

import { InputError } from "../input/input_error.ts";
import { showValue } from "../input/show_value.ts";
import type { NpyArray } from "./npy.ts";
import { type Line, readLines } from "./text_lines.ts";
import { closeUpComplex, parseNumber, resemblesNumber } from "./text_numbers.ts";

/** How a text file is written, where that cannot be told from the file. */
export interface TextOptions {
  /** What separates columns. " " stands for any run of spaces and tabs. */
  readonly delimiter?: "," | ";" | "\t" | " " | "|";
  readonly decimal?: "." | ",";
  /** Lines to ignore at the top. Titles, comments and headers in words need none. */
  readonly skipLines?: number;
}

/** An array from a file. That of a text file is a matrix, which knows its header and lines. */
export interface Table extends NpyArray {
  readonly header?: readonly string[];
  /** The line of the file that each row came from. */
  readonly lines?: readonly number[];
}

const quote = (text: string): string => showValue(text.trim(), 1);

/** Whether a line has only numbers, however they may be separated. */
function isNumeric({ text, comment }: Line): boolean {
  if (comment || !/\d/.test(text)) return false;
  return closeUpComplex(text).split(/[\s,;|"']+/).every((cell) =>
    cell === "" || parseNumber(cell) !== undefined || /^\([+-]?\d+$|^[\d+\-eE]+[ij]\)$/.test(cell)
  );
}

/** For lines such as "1,5": whether the comma is a decimal one. Throws if nothing tells. */
function commaIsDecimal(rows: readonly Line[], above: Line | undefined, file: string): boolean {
  const texts = rows.map((row) => row.text.trim());
  if (!texts.every((text) => /^[+-]?\d+(,\d+)?([eEdD][+-]?\d+)?$/.test(text))) {
    return texts.every((text) => !text.includes(".") && /[ij]/i.test(text)) &&
      texts.every((text) => parseNumber(text) !== undefined);
  }
  if (texts.some((text) => /,0\d|^-0,/.test(text))) return true;
  if (above && /^[^,\s]+, ?[^,\s]+$/.test(above.text.trim())) return false;
  const counts = texts.every((text, j) => j === 0 || parseInt(text) > parseInt(texts[j - 1]));
  if (!counts && texts.some((text) => !text.includes(","))) return true;
  const { number, text } = rows.find((row) => row.text.includes(","))!;
  throw new InputError(
    `${file}, line ${number}: ${quote(text)} is ambiguous: one number with a decimal comma, or ` +
      'two columns. Pass decimal: "," or delimiter: ",".',
  );
}

function findDelimiter(
  rows: readonly Line[],
  above: Line | undefined,
  { decimal }: TextOptions,
  file: string,
): string {
  const texts = rows.map((row) => closeUpComplex(row.text).trim().replace(/[;,]$/, ""));
  const any = (pattern: RegExp): boolean => texts.some((text) => pattern.test(text));
  if (any(/;/)) return ";";
  if (any(/\|/)) return "|";
  if (any(/,\s|\s,|",|,"/)) return ",";
  if (any(/\t/)) return any(/[^\s"] +[^\s"]/) && !any(/,/) ? " " : "\t";
  if (any(/ /) || !any(/,/) || texts.every((text) => /^"[^"]*"$/.test(text))) return " ";
  if (decimal) return decimal === "," ? " " : ",";
  return commaIsDecimal(rows.map((row, j) => ({ ...row, text: texts[j] })), above, file)
    ? " "
    : ",";
}

/** Refuses mixed decimal marks, and commas that may just as well group thousands. */
function checkDecimalMark(
  rows: readonly (readonly string[])[],
  place: (row: number) => string,
  decimal: string | undefined,
): void {
  const find = (test: (cell: string) => boolean): { where: string; cell: string } | undefined => {
    const row = rows.findIndex((cells) => cells.some(test));
    return row < 0 ? undefined : { where: place(row), cell: quote(rows[row].find(test)!) };
  };
  const [comma, point] = [",", "."].map((mark) => find((cell) => cell.includes(mark)));
  const [wrong, mark] = decimal === "," ? [point, "comma"] : [comma, "point"];
  if (wrong && (decimal || point)) {
    throw new InputError(
      `${wrong.where}: ${wrong.cell} does not fit the decimal ${mark} of the other numbers. ` +
        "Save the file with one decimal mark and without thousands separators.",
    );
  }
  if (
    comma && !decimal && !find((cell) => /,/.test(cell) && !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell))
  ) {
    throw new InputError(
      `${comma.where}: ${comma.cell} is ambiguous: its comma may be a decimal mark or group ` +
        'thousands. Pass decimal: ",", or save the file without thousands separators.',
    );
  }
}

/** The numbers of a text file as a matrix, below any title, comments and header. */
export async function readTable(
  bytes: Uint8Array,
  file: string,
  options: TextOptions,
): Promise<Table> {
  const { default: Papa } = await import("papaparse");
  const all = readLines(bytes, file, options.skipLines ?? 0);
  const first = all.findIndex(isNumeric);
  if (first < 0) {
    const last = all.findLast((line) => !line.comment);
    throw new InputError(
      `${file} has no line of numbers only` +
        (last ? `: line ${last.number} is ${quote(last.text)}.` : ". It is empty."),
    );
  }
  const body = all.slice(first).filter((line) => !line.comment);
  const top = all.slice(0, first);
  const above = top.findLast((line) => !line.comment);
  const delimiter = options.delimiter ??
    findDelimiter(body.filter(isNumeric), above ?? top.at(-1), options, file);
  const split = ({ text }: Line): string[] => {
    const closed = closeUpComplex(text);
    const line = delimiter === " "
      ? closed.trim().replace(/[;,]$/, "").replace(/\s+/g, " ")
      : closed;
    const cells = line.includes('"')
      ? Papa.parse<string[]>(line.replace(/^ +| +$/g, ""), { delimiter }).data[0]
      : line.split(delimiter);
    while (cells.length > 1 && cells.at(-1)!.trim() === "") cells.pop();
    return cells.map((cell) => cell.trim().replace(/^(["'])(.*)\1$/, "$2").trim());
  };
  const place = (row: number): string => `${file}, line ${body[row].number}`;
  const rows = body.map(split);
  const width = rows[0].length;

  // A damaged first row must not pass for a header, which would silently lose a point.
  const labels = above ? split(above) : [];
  const telling = delimiter === " " ? labels.slice(0, 1) : labels;
  if (above && labels.length === width && labels[0] !== "" && telling.some(resemblesNumber)) {
    throw new InputError(
      `${file}, line ${above.number}: ${quote(above.text)} is neither a header nor a row of ` +
        `finite numbers. Correct it, or pass skipLines: ${above.number}.`,
    );
  }
  const used = [...rows[0].keys()].filter((column) => rows.some((cells) => cells[column]));
  const re = new Float64Array(
    rows.every((cells) => cells.length === width) ? rows.length * used.length : 0,
  );
  let im: Float64Array | undefined;
  rows.forEach((cells, row) => {
    const values = cells.map((cell, column) => {
      const value = cell === "" && !used.includes(column) ? 0 : parseNumber(cell);
      const z = typeof value === "number" ? { re: value, im: undefined } : value;
      if (z && Number.isFinite(z.re) && Number.isFinite(z.im ?? 0)) return z;
      const found = cell === "" ? "is empty" : `is ${quote(cell)}`;
      throw new InputError(
        `${place(row)}: column ${column + 1} ${found}, where a finite number is needed. ` +
          "Correct it, or start the line with # if it is a comment.",
      );
    });
    if (cells.length !== width) {
      throw new InputError(
        `${place(row)} has ${cells.length} columns, but line ${body[0].number} has ${width}. ` +
          "Fill in what is missing, or pass skipLines if the first line is not data.",
      );
    }
    used.forEach((column, j) => {
      const { re: x, im: y } = values[column];
      re[row * used.length + j] = x;
      if (y !== undefined) (im ??= new Float64Array(re.length))[row * used.length + j] = y;
    });
  });
  checkDecimalMark(rows, place, options.decimal);
  const header = top.slice(-3).map(split).findLast((cells) => cells.length === width);
  return {
    shape: [rows.length, used.length],
    re,
    im,
    header: header && used.map((column) => header[column]),
    lines: body.map((line) => line.number),
  };
}

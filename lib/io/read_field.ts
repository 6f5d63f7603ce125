import { product } from "../fft/roots.ts";
import { InputError, refuse } from "../input/input_error.ts";
import { LIMITS } from "../input/limits.ts";
import { checkWhole } from "../input/numbers.ts";
import { checkOptions } from "../input/options.ts";
import { checkBoolean, checkChoice, checkList, checkString } from "../input/values.ts";
import type { Field } from "../spectral/field.ts";
import { AXES, checkDomain, type Domain, type Interval } from "../spectral/grid.ts";
import { isComplete, type Role, ROLES, samplesOfColumns } from "./columns.ts";
import { checkPath, readLimited, startsWith } from "./files.ts";
import { decodeNpy, NPY_MAGIC } from "./npy.ts";
import { decodeNpz, type Npz, ZIP_MAGIC } from "./npz.ts";
import { placeSamples, type Positions, type Samples } from "./place_samples.ts";
import type { TextOptions } from "./text_dialect.ts";
import { USE_NPY } from "./text_lines.ts";
import { readTable, type Table } from "./text_table.ts";

/** The options of `readField`. */
export interface ReadFieldOptions extends TextOptions {
  /** The box. It may be left out if the file has positions. */
  readonly domain?: Domain;
  /** Which array of a .npz file, or which column by its heading. */
  readonly name?: string;
  /** What each column of a 1D table holds, such as ["x", "re", "im"]. */
  readonly columns?: readonly Role[];
  /** Whether the data include the end point b of each axis, which is then dropped. */
  readonly endpoint?: boolean;
}

function checkReadOptions(options: ReadFieldOptions): void {
  const known = ["domain", "name", "columns", "endpoint", "delimiter", "decimal", "skipLines"];
  const aliases = {
    array: "name",
    key: "name",
    column: "name",
    skipRows: "skipLines",
    grid: "domain",
  };
  checkOptions("readField", options, known, { aliases });
  const { name, columns, endpoint, delimiter, decimal, skipLines } = options;
  if (name !== undefined) checkString("name", name);
  if (endpoint !== undefined) checkBoolean("endpoint", endpoint);
  if (delimiter !== undefined) checkChoice("delimiter", delimiter, [",", ";", "\t", " ", "|"]);
  if (decimal !== undefined) checkChoice("decimal", decimal, [".", ","]);
  if (skipLines !== undefined) checkWhole("skipLines", skipLines);
  if (columns === undefined) return;
  if (
    !isComplete(checkList("columns", columns, (label, role) => checkChoice(label, role, ROLES)))
  ) {
    refuse("columns", 'a list with one "value", or "re" and "im", and at most one "x"', columns);
  }
}

/** Whether the rows are "x y value": the first two columns then hold each point of a grid once. */
function listsPoints({ shape: [rows, width], re }: Table): boolean {
  if (width !== 3 && width !== 4) return false;
  const count = (key: (row: number) => unknown): number =>
    new Set(Array.from({ length: rows }, (_, j) => key(j * width))).size;
  const [nx, ny] = [count((at) => re[at]), count((at) => re[at + 1])];
  return nx > 1 && ny > 1 && nx * ny === rows && count((at) => `${re[at]} ${re[at + 1]}`) === rows;
}

/** The samples of an array, which is a table of columns if it has one axis more than a 1D box. */
function samplesOf(
  table: Table,
  file: string,
  dimension: number | undefined,
  options: ReadFieldOptions,
): Samples {
  const shape = table.lines ? table.shape : table.shape.filter((count) => count !== 1);
  if (shape.length === 2 && ((dimension ?? 1) === 1)) {
    return samplesOfColumns({ ...table, shape }, file, options);
  }
  if (shape.length !== (dimension ?? shape.length) || shape.length < 1 || shape.length > 3) {
    const needed = dimension ? `the domain is ${dimension}D` : "a field has 1 to 3 axes";
    const hint = table.lines ? " Save 3D data as .npy." : "";
    throw new InputError(`${file} holds an array of shape [${table.shape}], but ${needed}.${hint}`);
  }
  if (options.columns) refuse("columns", "left out, as it is for 1D tables only", options.columns);
  if (table.header && /^(x$|$)/i.test(table.header[0])) {
    throw new InputError(
      `${file}, line ${table.lines?.[0]}: the first column holds positions or row numbers, ` +
        "but 2D data must be a matrix of values only, with one row for each x.",
    );
  }
  if (table.lines && listsPoints(table)) {
    throw new InputError(
      `${file}, line ${
        table.lines[0]
      }: the first two columns hold the points of a grid, but 2D data ` +
        "must be a matrix of values only, with one row for each x. If they are values, save them as .npy.",
    );
  }
  return { shape, re: table.re, im: table.im, axes: [] };
}

/** The positions that an archive gives for an axis of `shape`, as a list or as from `meshgrid`. */
function positionsIn(
  archive: Npz,
  shape: readonly number[],
  axis: number,
  file: string,
): Positions | undefined {
  const name = AXES[axis];
  if (!archive.names.includes(name)) return undefined;
  const { re, shape: found } = archive.array(name);
  const where = (j: number): string => `${name}[${j}]`;
  if (re.length === shape[axis]) return { x: re, where };
  const stride = product(shape.slice(axis + 1));
  if (`${found}` === `${shape}` && re[stride] !== re[0]) {
    return { x: new Float64Array(shape[axis]).map((_, j) => re[j * stride]), where };
  }
  throw new InputError(
    `${file}: "${name}", of shape [${found}], does not run along axis ${axis} of the values, of ` +
      `shape [${shape}]. Fields are indexed (x, y, z): use indexing="ij" in meshgrid.`,
  );
}

function readArchive(
  archive: Npz,
  file: string,
  given: readonly Interval[] | undefined,
  options: ReadFieldOptions,
): Field {
  const { names } = archive;
  if (names.length === 0) {
    throw new InputError(
      `${file} is a zip archive without NumPy arrays. Save a spreadsheet as CSV.`,
    );
  }
  const others = names.length === 1
    ? names
    : names.filter((name) => !/^([xyz]|domain)$/.test(name));
  if (options.name === undefined && others.length !== 1) {
    throw new InputError(
      `${file} holds several arrays: ${names.slice(0, 20).join(", ")}. Choose one, as in ` +
        `name: "${others.includes("u") ? "u" : others[0] ?? names.at(-1)}".`,
    );
  }
  const name = options.name ?? others[0];
  const array = archive.array(name);
  const ends = !given && names.includes("domain") ? [...archive.array("domain").re] : undefined;
  const domain = ends
    ? checkDomain(ends.flatMap((a, j) => j % 2 === 0 ? [[a, ends[j + 1]]] : []))
    : given;
  const listed = AXES.filter((axis) => axis !== name && names.includes(axis));
  const dimension = domain?.length ?? (listed.length || undefined);
  const samples = samplesOf(array, file, dimension, { ...options, name: undefined });
  const axes = samples.shape.map((_, axis) =>
    AXES[axis] === name ? undefined : positionsIn(archive, samples.shape, axis, file)
  );
  const placed = { ...samples, axes: axes.map((found, axis) => samples.axes[axis] ?? found) };
  return placeSamples(placed, file, domain, options.endpoint);
}

/**
 * A field from a .npy, .npz or text file, for use as `u0` or `u1`. The kind of file, its encoding,
 * separators and header are found from its content. Where a file is ambiguous, the error names the
 * line and the option that settles it.
 *
 * ```ts
 * import { mkdtempSync, writeFileSync } from "node:fs";
 * import { tmpdir } from "node:os";
 * import { join } from "node:path";
 * import { readField } from "splitwave";
 * const path = join(mkdtempSync(join(tmpdir(), "wave")), "u0.csv");
 * writeFileSync(path, "x;u\n0;0\n0,25;1,5\n0,5;0\n0,75;-1,5\n1;0\n");
 * console.log(await readField(path)); // 4 points on [0, 1]
 * ```
 */
export async function readField(
  path: string | URL,
  options: ReadFieldOptions = {},
): Promise<Field> {
  const file = checkPath("path", path);
  checkReadOptions(options);
  const domain = options.domain === undefined ? undefined : checkDomain(options.domain);
  const bytes = /\.(csv|tsv|txt)$/i.test(file)
    ? await readLimited(file, LIMITS.textBytes, USE_NPY)
    : await readLimited(file);
  if (startsWith(bytes, ZIP_MAGIC) && bytes[2] < 9) {
    return readArchive(decodeNpz(bytes, file), file, domain, options);
  }
  const table = startsWith(bytes, NPY_MAGIC) || /\.npy$/i.test(file)
    ? decodeNpy(bytes, file)
    : await readTable(bytes, file, options);
  return placeSamples(
    samplesOf(table, file, domain?.length, options),
    file,
    domain,
    options.endpoint,
  );
}

import {
  checkState,
  makeSolution,
  makeState,
  type Parameters,
  type Solution,
  type State,
} from "../equations/state.ts";
import { InputError, refuse } from "../input/input_error.ts";
import { checkLimit, LIMITS, showBytes } from "../input/limits.ts";
import { checkMeasured } from "../input/numbers.ts";
import { checkList, checkRecord } from "../input/values.ts";
import { type Field, makeField, valuesOf } from "../spectral/field.ts";
import { AXES, checkSameGrid, coordinates, type Grid, periodicGrid } from "../spectral/grid.ts";
import { checkPath } from "./files.ts";
import type { NpyArray, NpyValue } from "./npy.ts";
import { type Npz, readNpz, writeNpz } from "./npz.ts";

const FORMAT = "splitwave solution";
const VERSION = 1;
const RECORD = "record_";

const list = (values: ArrayLike<number>): NpyArray => ({
  shape: [values.length],
  re: Float64Array.from(values),
});

/** A record's name as part of a file name: ASCII other than letters, digits, _ and - becomes %XX. */
const escapeName = (name: string): string =>
  name.replace(/[^\w\-\u0080-\uffff]/g, (c) => `%${c.charCodeAt(0).toString(16).padStart(2, "0")}`);

const unescapeName = (name: string): string =>
  name.replace(/%([0-9a-f]{2})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));

function stack(grid: Grid, fields: readonly Field[], complex: boolean): NpyArray {
  const re = new Float64Array(fields.length * grid.size);
  const im = complex ? new Float64Array(re.length) : undefined;
  fields.map(valuesOf).forEach((values, index) => {
    re.set(values.re, index * grid.size);
    if (values.im) im?.set(values.im, index * grid.size);
  });
  return { shape: [fields.length, ...grid.points], re, im };
}

/**
 * Writes a solution, or a single state, as a .npz file that `numpy.load` opens too. An earlier file
 * is replaced only once the new one is whole.
 *
 * ```ts
 * import { mkdtempSync } from "node:fs";
 * import { tmpdir } from "node:os";
 * import { join } from "node:path";
 * import { cnoidalWave, saveSolution, solve } from "splitwave";
 * const solution = await solve(cnoidalWave().problem, { points: 32, step: 0.1, until: 1 });
 * await saveSolution(join(mkdtempSync(join(tmpdir(), "wave")), "run.npz"), solution);
 * ```
 */
export async function saveSolution(path: string | URL, solution: Solution | State): Promise<void> {
  const file = checkPath("The first argument of saveSolution", path);
  if (/\.(npy|mat|h5|hdf5|nc|csv|txt|json)$/i.test(file)) {
    refuse("The path", "that of a .npz file, the one format that saveSolution writes", file);
  }
  const { t, u, v } = checkState("solution", solution);
  const { snapshots: given = [], records = {}, parameters = {} } = solution as Partial<Solution>;
  checkRecord("solution.records", records, "{ t, energy }");
  checkRecord("solution.parameters", parameters, "{ epsilon: 0.5 }");
  const { grid } = u;
  const snapshots = checkList("solution.snapshots", given, checkState, 0);
  for (const each of snapshots) checkSameGrid("A solution and its snapshots", grid, each.u.grid);
  const complex = [solution, ...snapshots].some((state) => state.u.im || state.v.im);
  const size = (snapshots.length + 1) * grid.size * (complex ? 32 : 16);
  checkLimit(`${file} would have`, size, LIMITS.fileBytes, "Store fewer snapshots.", showBytes);

  const entries: Record<string, NpyValue> = {
    format: FORMAT,
    format_version: { ...list([VERSION]), shape: [], whole: true },
    domain: { ...list(grid.domain.flat()), shape: [grid.dimension, 2] },
    points: { ...list(grid.points), whole: true },
    t: { ...list([t]), shape: [] },
    u: { shape: grid.points, ...valuesOf(u) },
    v: { shape: grid.points, ...valuesOf(v) },
    snapshot_t: list(snapshots.map((state) => state.t)),
    snapshot_u: stack(grid, snapshots.map((state) => state.u), complex),
    snapshot_v: stack(grid, snapshots.map((state) => state.v), complex),
    parameters: JSON.stringify(parameters),
  };
  grid.points.forEach((_, axis) => entries[AXES[axis]] = list(coordinates(grid, axis)));
  for (const [name, values] of Object.entries(records)) {
    const column = checkList(`solution.records.${name}`, values, checkMeasured, 0);
    entries[RECORD + escapeName(name)] = list(column);
  }
  await writeNpz(file, entries);
}

function checkVersion(archive: Npz, file: string): void {
  if (!archive.names.includes("format_version") || archive.text("format") !== FORMAT) {
    throw new InputError(
      `${file} was not written by saveSolution. To take one array from it, use readField.`,
    );
  }
  const [version] = archive.array("format_version").re;
  if (version === VERSION) return;
  throw new InputError(
    `${file} has format version ${version}, but this splitwave reads version ${VERSION}. ` +
      (version > VERSION ? "The file is newer: update splitwave." : "The file is damaged."),
  );
}

function readParameters(archive: Npz, file: string): Parameters {
  const text = archive.text("parameters");
  try {
    return checkRecord("parameters", JSON.parse(text), "{}") as Parameters;
  } catch (cause) {
    throw new InputError(`${file} is damaged: its parameters are not a JSON object.`, { cause });
  }
}

/**
 * Reads a file of `saveSolution`, bit for bit. The result can be plotted, or given to `solve` as
 * `from`.
 *
 * ```ts
 * import { mkdtempSync } from "node:fs";
 * import { tmpdir } from "node:os";
 * import { join } from "node:path";
 * import { cnoidalWave, loadSolution, saveSolution } from "splitwave";
 * const path = join(mkdtempSync(join(tmpdir(), "wave")), "run.npz");
 * await saveSolution(path, cnoidalWave().exact(2, 32));
 * console.log((await loadSolution(path)).t); // 2
 * ```
 */
export async function loadSolution(path: string | URL): Promise<Solution> {
  const file = checkPath("path", path);
  const archive = await readNpz(file);
  checkVersion(archive, file);
  const shaped = (name: string, shape: readonly number[]): NpyArray => {
    const array = archive.array(name);
    if (`${array.shape}` === `${shape}`) return array;
    throw new InputError(
      `${file} is damaged: "${name}" has the shape [${array.shape}], where [${shape}] is needed.`,
    );
  };
  const points = [...archive.array("points").re];
  const ends = shaped("domain", [points.length, 2]).re;
  const grid = periodicGrid(points.map((_, axis) => [ends[2 * axis], ends[2 * axis + 1]]), points);
  const field = ({ re, im }: NpyArray, index = 0): Field => {
    const [start, end] = [index * grid.size, (index + 1) * grid.size];
    return makeField(grid, re.slice(start, end), im?.slice(start, end));
  };
  const times = [...archive.array("snapshot_t").re];
  const [us, vs] = ["u", "v"].map((name) => shaped(`snapshot_${name}`, [times.length, ...points]));
  const records = archive.names.filter((name) => name.startsWith(RECORD))
    .map((name) => [unescapeName(name.slice(RECORD.length)), [...archive.array(name).re]]);
  return makeSolution({
    t: shaped("t", []).re[0],
    u: field(shaped("u", points)),
    v: field(shaped("v", points)),
    snapshots: times.map((t, index) => makeState(t, field(us, index), field(vs, index))),
    records: records.length > 0 ? Object.fromEntries(records) : undefined,
    parameters: readParameters(archive, file),
  });
}

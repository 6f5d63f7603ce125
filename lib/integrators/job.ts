/**
 * A job is one solve as plain data: checked, and sampled on its grid. Unless it holds a function
 * of the user's (a force, or a quantity to record), it can be cloned to a worker.
 * @module
 */
import type { Pair } from "../engine/engine.ts";
import { checkWasmSize } from "../engine/wasm/engine.ts";
import { checkStateOf, initialState, omegaOnGrid } from "../equations/discretize.ts";
import { forceOnGrid } from "../equations/force.ts";
import { checkProblem, type ForceLaw, probePoint, type Problem } from "../equations/problem.ts";
import type { Parameters, State } from "../equations/state.ts";
import { InputError } from "../input/input_error.ts";
import { checkLimit, LIMITS, showBytes } from "../input/limits.ts";
import { checkNumber, checkPositive } from "../input/numbers.ts";
import { checkOptions } from "../input/options.ts";
import { checkChoice } from "../input/values.ts";
import { checkFiniteField, type Field, isComplex, valuesOf } from "../spectral/field.ts";
import { describePoint, type Grid, type Interval, periodicGrid } from "../spectral/grid.ts";
import { short } from "../spectral/summary.ts";
import { Clock } from "./clock.ts";
import { StepLimitError } from "./errors.ts";
import { type MethodInfo, methodInfo, modalMethod } from "./methods.ts";
import { JOB_OPTIONS, type JobOptions, RUN_OPTIONS } from "./options.ts";
import { paddedPoints } from "./padding.ts";
import { checkRecording, type Quantity } from "./quantities.ts";
import { checkTimes, recordTimes } from "./times.ts";

export { runJob } from "./run.ts";

/** Everything that decides the result of a solve. */
export interface Job {
  readonly domain: readonly Interval[];
  readonly points: readonly number[];
  /** The points of the force's grid, with `dealias`. */
  readonly padded?: readonly number[];
  /** ω of each mode; for finite differences, that of the three-point Laplacian. */
  readonly omega: Float64Array;
  readonly force: ForceLaw;
  readonly start: Pair & { readonly t: number };
  readonly step: number;
  readonly until: number;
  /** The number of steps, a shortened last one included. */
  readonly steps: number;
  readonly method: MethodInfo;
  readonly engine: "wasm" | "reference";
  /** The times of snapshots, and of records, in the order of the run. */
  readonly saveAt: readonly number[];
  readonly recordAt: readonly number[];
  readonly record: readonly Quantity[];
  readonly parameters: Parameters;
}

/** Points on the reference engine, or with a method that is not a splitting: 256³. */
const PLAIN_POINTS = 2 ** 24;
/** What the objects around a snapshot's numbers take. */
const SNAPSHOT_OVERHEAD = 1000;

function gridOf(problem: Problem, { points }: JobOptions, from?: State): Grid {
  const own = from?.u.grid.points;
  const grid = periodicGrid(problem.domain, points ?? own!);
  if (own && grid.points.some((count, axis) => count !== own[axis])) {
    throw new InputError(
      `points is ${JSON.stringify(points)}, but from is on a grid of ${own.join(" × ")} points. ` +
        "Leave points out, or bring from.u and from.v to the new grid with resample(field, points).",
    );
  }
  return grid;
}

/** Whether the data are complex, as far as one point shows. */
function looksComplex(problem: Problem): boolean {
  const x = probePoint(problem.domain).x as [number, number, number];
  return problem.force.kind === "modulus" &&
    [problem.u0, problem.u1].some((f) => typeof f === "function" ? isComplex(f(...x)) : f.im);
}

function checkClock(start: number, options: JobOptions): Clock {
  const backwards = "To run backwards, set until below the starting time.";
  const step = checkPositive("step", options.step, options.step < 0 ? backwards : undefined);
  const until = checkNumber("until", options.until);
  const what = `From t = ${start} to until = ${until} with step = ${step}, the number of steps is`;
  const hint = "Use a larger step or a shorter run.";
  checkLimit(what, Math.abs(until - start) / step, LIMITS.steps, hint);
  return new Clock(start, until, step);
}

function checkStepLimit(method: MethodInfo, omega: Float64Array, clock: Clock): void {
  const limit = modalMethod(method)?.limit;
  if (!limit) return;
  const step = Math.min(Math.abs(clock.step), Math.abs(clock.until - clock.start));
  const fastest = omega.reduce((a, b) => Math.max(a, b));
  if (step * fastest < limit.value) return;
  throw new StepLimitError(
    `step is ${Math.abs(clock.step)}, above the stability limit of "${method.name}", which needs ` +
      `step · ω < ${limit.text} on every mode. Here ω reaches ${
        short(fastest)
      }: use a step below ` +
      `${short(limit.value / fastest)}, fewer points, or a method with no such limit, as "strang".`,
  );
}

/** A user's force that fails on the data themselves is a mistake, not a blow-up. */
function checkForceAt(law: ForceLaw, grid: Grid, u: Float64Array): void {
  if (law.kind !== "custom") return;
  const values = u.slice();
  forceOnGrid(law, grid)(values);
  const j = values.findIndex((value) => !Number.isFinite(value));
  if (j < 0) return;
  throw new InputError(
    `force must be finite on the starting state, but is ${values[j]} at u = ${short(u[j])}, ` +
      `${describePoint(grid, j)}.`,
  );
}

function copyOf(name: string, field: Field): Pair["u"] {
  const { re, im } = valuesOf(checkFiniteField(name, field));
  return im ? { re: re.slice(), im: im.slice() } : { re: re.slice() };
}

/**
 * Checks a problem and the options of `solve`, and samples the problem. Whatever is too large is
 * refused before that. Options that only steer the run are left to `runJob`.
 */
export function prepareJob(problem: Problem, options: JobOptions): Job {
  const { force } = checkProblem("problem", problem);
  const needed = { step: "0.01", until: "10" };
  checkOptions("solve", options, [...JOB_OPTIONS, ...RUN_OPTIONS], {
    required: options?.from === undefined ? { points: "128", ...needed } : needed,
    aliases: { start: "from", initial: "from", records: "record", padding: "dealias" },
  });
  const { method: choice = "strang", engine = "wasm", dealias, saveAt = [] } = options;
  const from = options.from === undefined ? undefined : checkStateOf(problem, options.from, "from");
  const grid = gridOf(problem, options, from);
  const clock = checkClock(from?.t ?? 0, options);
  const method = methodInfo(choice), modal = modalMethod(method);
  checkChoice("engine", engine, ["wasm", "reference"]);
  if (modal?.implicit && force.kind === "custom" && !force.potential) {
    throw new InputError(
      `method "${method.name}" needs the problem's potential, which is missing. Give ` +
        "waveEquation the option potential, whose derivative in u is the force.",
    );
  }
  const padded = paddedPoints(dealias, grid.points, force);
  const complex = from ? from.u.im !== undefined : looksComplex(problem);
  if (modal || engine === "reference") {
    const what = `For ${
      modal ? `method "${method.name}"` : "the reference engine"
    }, the grid's size is`;
    const hint = "Use fewer points, or a splitting method on the default engine.";
    checkLimit(what, (padded ?? grid.points).reduce((a, b) => a * b), PLAIN_POINTS, hint);
  } else checkWasmSize({ shape: grid.points, complex, padded });

  const snapshotTimes = checkTimes("saveAt", saveAt, clock, (count) => {
    const bytes = count * ((complex ? 32 : 16) * grid.size + SNAPSHOT_OVERHEAD);
    const hint = "Save less often, or use the option record, which stores no fields.";
    const what = `saveAt asks for ${count} snapshots, whose memory is`;
    checkLimit(what, bytes, LIMITS.snapshotBytes, hint, showBytes);
  });
  const record = checkRecording(options.record, force, grid);
  const recordAt = recordTimes(options, record.length, clock);

  const threePoint = (k: number, h: number): number => 2 / h * Math.sin(k * h / 2);
  const omega = omegaOnGrid(problem, grid, modal?.differences ? threePoint : undefined);
  checkStepLimit(method, omega, clock);
  const state = from ?? initialState(problem, grid.points);
  const u = from ? copyOf("from.u", state.u) : valuesOf(state.u);
  const v = from ? copyOf("from.v", state.v) : valuesOf(state.v);
  checkForceAt(force, grid, u.re);

  const { step, until } = options;
  return {
    domain: grid.domain,
    points: grid.points,
    ...(padded && { padded }),
    omega,
    force,
    start: { t: clock.start, u, v },
    step,
    until,
    steps: clock.end.steps + (clock.end.extra === 0 ? 0 : 1),
    method,
    engine,
    saveAt: snapshotTimes,
    recordAt,
    record,
    parameters: {
      ...problem.parameters,
      method: method.name,
      ...(typeof choice !== "string" && { stages: method.stages }),
      step,
      ...(from && { from: clock.start }),
      until,
      engine,
      ...(padded && { dealias }),
    },
  };
}

import { refuse } from "../input/input_error.ts";
import { checkNumber } from "../input/numbers.ts";
import { checkField, describeValues, type Field, isField } from "../spectral/field.ts";
import { checkSameGrid, describeGrid } from "../spectral/grid.ts";
import { short, summarized, type Summary } from "../spectral/summary.ts";

/** A value that JSON can hold. */
export type Json =
  | string
  | number
  | boolean
  | null
  | readonly Json[]
  | { readonly [key: string]: Json | undefined };

/** What a problem or a run was made with: equation, epsilon, method, step and so on. */
export type Parameters = { readonly [key: string]: Json | undefined };

/** u and v = ∂ₜu at the time t. */
export interface State {
  readonly t: number;
  readonly u: Field;
  readonly v: Field;
}

/** The final state of a run, and what was kept along the way. */
export interface Solution extends State {
  readonly snapshots: State[];
  /** Quantities recorded along the run, with their times under "t". */
  readonly records?: Record<string, number[]>;
  readonly parameters: Parameters;
}

/** One row of a summary for each parameter. */
export function parameterRows(parameters: Parameters): Summary["rows"] {
  const text = (value: unknown): string =>
    typeof value === "number"
      ? short(value)
      : typeof value === "string"
      ? value
      : JSON.stringify(value);
  return Object.entries(parameters).filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, text(value)]);
}

const stateRows = ({ u, v }: State): Summary["rows"] => [
  ["grid", describeGrid(u.grid)],
  ["u", describeValues(u)],
  ["v", describeValues(v)],
];

const displayedState = summarized<State>((state) => ({
  title: `State at t = ${short(state.t)}`,
  rows: stateRows(state),
}));

const displayedSolution = summarized<Solution>((solution) => {
  const { snapshots, records = {}, parameters } = solution;
  const rows = [...stateRows(solution)];
  if (snapshots.length > 0) {
    const [first, last] = [snapshots[0].t, snapshots[snapshots.length - 1].t].map(short);
    rows.push(["snapshots", `${snapshots.length}, from t = ${first} to ${last}`]);
  }
  const recorded = Object.keys(records).filter((name) => name !== "t");
  if (recorded.length > 0) rows.push(["records", recorded.join(", ")]);
  return {
    title: `Solution at t = ${short(solution.t)}`,
    rows: [...rows, ...parameterRows(parameters)],
  };
});

/** A state that displays as a summary. */
export function makeState(t: number, u: Field, v: Field): State {
  return displayedState({ t, u, v });
}

/** A solution that displays as a summary. */
export function makeSolution({ t, u, v, snapshots, records, parameters }: Solution): Solution {
  return displayedSolution({ t, u, v, snapshots, ...(records && { records }), parameters });
}

/** Whether `value` has the fields u and v. */
export function isState(value: unknown): value is State {
  const state = value as State | null | undefined;
  return isField(state?.u) && isField(state.v);
}

/** `value`, if it has a finite time and two fields on one grid. */
export function checkState(name: string, value: unknown): State {
  if (typeof value !== "object" || value === null || !("u" in value || "v" in value)) {
    const hint = "solve(problem, options) and initialState(problem, points) give one.";
    refuse(name, "a state { t, u, v }", value, hint);
  }
  const state = value as State;
  checkNumber(`${name}.t`, state.t);
  const [u, v] = [checkField(`${name}.u`, state.u), checkField(`${name}.v`, state.v)];
  checkSameGrid(`${name}.u and ${name}.v`, u.grid, v.grid);
  return state;
}

/**
 * A schedule lists the calls of a transform in memory, where one short WebAssembly loop reads and
 * makes them. It falls into phases, and a phase into tasks that threads may run in any order.
 * @module
 */
import { integerAt } from "./code/assembler.ts";
import type { Program } from "./code/program.ts";

/** A routine and its three arguments. */
export type Call = readonly [routine: number, a: number, b: number, c: number];

/** Independent tasks, each a list of calls. */
export type Phase = readonly (readonly Call[])[];

/** Calls in memory: the address of the first, and how many there are. */
export interface Calls {
  readonly address: number;
  readonly count: number;
}

/** All calls in order, and for each phase a table with the address and count of each task's. */
export interface Schedule extends Calls {
  readonly phases: readonly Calls[];
}

const CALL_BYTES = 16;

/** A routine (address, count) that makes calls. */
export function interpreter(program: Program): number {
  return program.routine(({ routine }, call, count) =>
    routine.repeat(count, () => {
      const [target, a, b, c] = [0, 4, 8, 12].map((offset) => integerAt([call, offset]));
      routine.call(target, a, b, c);
      routine.advance(call, CALL_BYTES);
    })
  );
}

/** Puts phases into memory. */
export function schedule(program: Program, phases: readonly Phase[]): Schedule {
  const calls = phases.flat(2), address = program.table(Uint32Array.from(calls.flat()));
  let next = address;
  const tables = phases.map((tasks) => {
    const entries = tasks.flatMap((
      { length },
    ) => [(next += length * CALL_BYTES) - length * CALL_BYTES, length]);
    return { address: program.table(Uint32Array.from(entries)), count: tasks.length };
  });
  return { address, count: calls.length, phases: tables };
}

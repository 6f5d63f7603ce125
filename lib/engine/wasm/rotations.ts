/** Tables of the exact linear flow, in the plan's order of modes. @module */
import { GROUP } from "../../fft/ends.ts";
import type { Plan } from "../../fft/plan.ts";
import { product } from "../../fft/roots.ts";
import { ROTATION } from "./kernels.ts";
import { checkRoom } from "./limits.ts";

/** Tables kept beyond those that the current list of stages needs. */
const MOST_TABLES = 32, MOST_BYTES = 64 * 2 ** 20;

/**
 * The distinct groups' frequencies, and each group's place among them. In 2D and 3D, ω's symmetries
 * make most groups repeat another, and sharing their entries saves memory and its bandwidth.
 */
function distinctFrequencies(
  plan: Plan,
  omega: Float64Array,
  assign: (group: number, place: number) => void,
): Float64Array {
  const { firstModes, layout: { shape, axis, strands } } = plan.planner;
  const apart = product(shape.slice(axis)) / strands, width = 2 * strands;
  const frequencies = new Float64Array(firstModes.length * strands),
    known = new Map<number, number>();
  let count = 0;
  for (let group = 0; 2 * group < firstModes.length; group++) {
    let hash = 0;
    for (let i = 0; i < width; i++) {
      const w = frequencies[count * width + i] =
        omega[firstModes[2 * group + (i & 1)] + (i >> 1) * apart];
      hash = hash * Math.SQRT2 + w;
    }
    let place = known.get(hash) ?? count;
    for (let i = 0; i < width; i++) {
      if (frequencies[place * width + i] !== frequencies[count * width + i]) place = count;
    }
    if (place === count) {
      if (shape.length > 1) known.set(hash, count);
      count++;
    }
    assign(group, place);
  }
  return frequencies.subarray(0, count * width);
}

/** The rotation tables of the drifts most recently used. */
export class Rotations {
  readonly #plan: Plan;
  readonly #omega: Float64Array;
  readonly #start: number;
  readonly #bytes: number;
  /** Addresses by duration, the least recently used first. */
  readonly #tables = new Map<number, number>();

  /** The tables take the memory from `start` up. */
  constructor(plan: Plan, omega: Float64Array, start: number) {
    const { at, layout } = plan.planner, { integers } = plan.machine;
    this.#plan = plan;
    this.#start = start;
    this.#omega = distinctFrequencies(plan, omega, (group, place) => {
      integers[(at.groups + group * GROUP.bytes + GROUP.spare) / 4] = place * layout.strands *
        ROTATION.bytes;
    });
    this.#bytes = this.#omega.length / 2 * ROTATION.bytes;
  }

  /** The addresses of the tables for these durations, valid until the next call. */
  tablesFor(durations: readonly number[]): number[] {
    const tables = this.#tables;
    const most = Math.max(2, Math.min(MOST_TABLES, MOST_BYTES / this.#bytes));
    return durations.map((duration) => {
      let address = tables.get(duration);
      if (address === undefined) {
        const unused = tables.size >= most
          ? [...tables].find(([old]) => !durations.includes(old))
          : undefined;
        address = unused?.[1] ?? this.#start + tables.size * this.#bytes;
        if (unused) tables.delete(unused[0]);
        this.#fill(address, duration);
      }
      tables.delete(duration);
      tables.set(duration, address);
      return address;
    });
  }

  #fill(address: number, duration: number): void {
    const { machine, planner } = this.#plan, omega = this.#omega;
    checkRoom(address + this.#bytes, planner.layout.shape);
    machine.growTo(address + this.#bytes);
    const { doubles } = machine;
    for (let i = 0; i < omega.length; i++) {
      const w = omega[i], half = Math.sin(w * duration / 2), sin = Math.sin(w * duration);
      const entry = (address + (i >> 1) * ROTATION.bytes) / 8 + (i & 1);
      doubles[entry + ROTATION.cosMinusOne / 8] = -2 * half * half;
      doubles[entry + ROTATION.sinOverOmega / 8] = w === 0 ? duration : sin / w;
      doubles[entry + ROTATION.omegaSin / 8] = w * sin;
    }
  }
}

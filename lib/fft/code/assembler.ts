/**
 * The few WebAssembly instructions that the generators need, and the binary module around them.
 * An assembler from npm would have to be started asynchronously, and transforms are synchronous.
 * @module
 */

/** Instructions that leave one value on the stack, and that value if it is a known integer. */
export type Code = readonly number[] & { readonly known?: number };

/** A place in memory: a pointer known at run time, plus a fixed number of bytes. */
export type Address = readonly [pointer: Code, offset: number];

/** A 32-bit variable. It stands for its value wherever `Code` is expected. */
export type Variable = Code & { readonly index: number };

const I32 = 0x7f, V128 = 0x7b;

function unsigned(value: number): number[] {
  return value < 128 ? [value] : [value % 128 + 128, ...unsigned(Math.floor(value / 128))];
}

function signed(value: number): number[] {
  return value >= -64 && value < 64 ? [value & 127] : [value & 127 | 128, ...signed(value >> 7)];
}

const simd = (opcode: number): Code => [0xfd, ...unsigned(opcode)];
const laneBytes = (lane: number): number[] => Array.from({ length: 8 }, (_, i) => 8 * lane + i);

/** Operations on vectors of two doubles. */
export const VECTOR = {
  abs: simd(0xec),
  negate: simd(0xed),
  sqrt: simd(0xef),
  add: simd(0xf0),
  subtract: simd(0xf1),
  multiply: simd(0xf2),
  /** a·b + c, from relaxed SIMD. */
  multiplyAdd: simd(0x107),
  /** −a·b + c, from relaxed SIMD. */
  multiplySubtract: simd(0x108),
  firstLanes: [...simd(0x0d), ...laneBytes(0), ...laneBytes(2)],
  secondLanes: [...simd(0x0d), ...laneBytes(1), ...laneBytes(3)],
  swapLanes: [...simd(0x0d), ...laneBytes(1), ...laneBytes(0)],
  zero: [...simd(0x0c), ...new Array<number>(16).fill(0)],
} as const;

function access(opcode: Code, [pointer, offset]: Address, value: Code = []): Code {
  return [...pointer, ...value, ...opcode, 0, ...unsigned(offset)];
}

/** A constant. Addresses from 2 GiB up wrap to negative numbers, which have the same bits. */
export const integer = (value: number): Code =>
  Object.assign([0x41, ...signed(value | 0)], { known: value });
/** a + b. */
export const plus = (a: Code, b: Code): Code =>
  a.known === undefined || b.known === undefined ? [...a, ...b, 0x6a] : integer(a.known + b.known);
/** a · b. */
export const times = (a: Code, b: Code): Code => [...a, ...b, 0x6c];
/** An address known while generating. */
export const fixed = (address: number): Address => [integer(0), address];
/** The 32-bit integer at an address. */
export const integerAt = (address: Address): Code => access([0x28], address);
/** The two doubles at an address. */
export const vectorAt = (address: Address): Code => access(simd(0x00), address);
/** The double at an address, in both lanes. */
export const doubleAt = (address: Address): Code => access(simd(0x0a), address);
/** A vector with one lane replaced by the double at an address. */
export const laneAt = (
  address: Address,
  vector: Code,
  lane: number,
): Code => [...access(simd(0x57), address, vector), lane];
/** Where this thread's scratch memory starts. */
export const SCRATCH: Code = [0x23, 0];

function variable(index: number): Variable {
  return Object.assign([0x20, ...unsigned(index)], { index });
}

/** A function under construction. Each takes three integers and returns nothing. */
export class Routine {
  readonly parameters: readonly Variable[] = [0, 1, 2].map(variable);
  readonly #types: number[] = [];
  readonly #body: number[] = [];
  readonly #unrolled: boolean;

  /** An `unrolled` routine writes its loops out, and computes known integers while generating. */
  constructor(unrolled = false) {
    this.#unrolled = unrolled;
  }

  #local(type: number, value: Code): Variable {
    const local = variable(2 + this.#types.push(type));
    this.assign(local, value);
    return local;
  }

  /** A new integer variable. */
  integer(value: Code): Variable {
    if (!this.#unrolled || value.known === undefined) return this.#local(I32, value);
    return Object.assign(integer(value.known), { index: NaN });
  }

  /** A new vector variable. */
  vector(value: Code): Variable {
    return this.#local(V128, value);
  }

  assign(target: Variable, value: Code): void {
    this.#body.push(...value, 0x21, ...unsigned(target.index));
  }

  advance(pointer: Variable, bytes: number): void {
    const sum = plus(pointer, integer(bytes));
    if (sum.known !== undefined) Object.assign(pointer, sum, { length: sum.length });
    else if (bytes !== 0) this.assign(pointer, sum);
  }

  store(address: Address, vector: Code): void {
    this.#body.push(...access(simd(0x0b), address, vector));
  }

  storeLane(address: Address, vector: Code, lane: number): void {
    this.#body.push(...access(simd(0x5b), address, vector), lane);
  }

  /** Runs `body` `count` ≥ 1 times. */
  repeat(count: Code, body: () => void): void {
    if (this.#unrolled) {
      for (let turn = 0; turn < count.known!; turn++) body();
      return;
    }
    const left = this.integer(count);
    this.#body.push(0x03, 0x40); // loop
    body();
    this.advance(left, -1);
    this.#body.push(...left, 0x0d, 0, 0x0b); // br_if, end
  }

  /** Calls the routine with this number, which may be known only at run time. */
  call(routine: number | Code, a: Code, b: Code, c: Code): void {
    const call = typeof routine === "number"
      ? [0x10, ...unsigned(routine)]
      : [...routine, 0x11, 0, 0];
    this.#body.push(...a, ...b, ...c, ...call);
  }

  encode(): number[] {
    return sized(list(this.#types.map((type) => [1, type])).concat(this.#body, 0x0b));
  }
}

const sized = (bytes: Code): number[] => unsigned(bytes.length).concat(bytes);
const list = (items: Code[]): number[] => unsigned(items.length).concat(...items);
const section = (id: number, items: Code[]): number[] => [id].concat(sized(list(items)));
const name = (text: string): number[] => sized([...text].map((letter) => letter.charCodeAt(0)));

/** Bytes in a page of WebAssembly memory, and the most pages there can be. */
export const PAGE = 65536, MOST_PAGES = 65536;

/**
 * A module that imports `env.memory` and `env.scratch`, and exports its `routines` as a table.
 * Knowing the memory's first `pages` lets the compiler drop the bounds checks of fixed addresses.
 */
export function assemble(
  routines: readonly Routine[],
  pages: number,
  shared: boolean,
): Uint8Array<ArrayBuffer> {
  const limits = [shared ? 3 : 1, ...unsigned(pages), ...unsigned(MOST_PAGES)];
  const count = unsigned(routines.length);
  return Uint8Array.from([0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
    section(1, [[0x60, 3, I32, I32, I32, 0]]),
    section(2, [
      [...name("env"), ...name("memory"), 2, ...limits],
      [...name("env"), ...name("scratch"), 3, I32, 0],
    ]),
    section(3, routines.map(() => [0])),
    section(4, [[0x70, 1, ...count, ...count]]),
    section(7, [[...name("routines"), 1, 0]]),
    section(9, [[0, ...integer(0), 0x0b, ...list(routines.map((_, i) => unsigned(i)))]]),
    section(10, routines.map((routine) => routine.encode())),
  ));
}

/** Whether this runtime has relaxed SIMD, and so a fused multiply-add. */
export function hasMultiplyAdd(): boolean {
  const probe = new Routine();
  probe.vector([...VECTOR.zero, ...VECTOR.zero, ...VECTOR.zero, ...VECTOR.multiplyAdd]);
  return WebAssembly.validate(assemble([probe], 1, false));
}

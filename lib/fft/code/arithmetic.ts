/**
 * Real and complex arithmetic that writes WebAssembly instead of computing. Every number has two
 * lanes. Signs and products stay pending until they meet a sum, where they become a subtraction or
 * a fused multiply-add, so formulas can be written as in a book.
 * @module
 */
import {
  type Address,
  type Code,
  doubleAt,
  fixed,
  laneAt,
  type Routine,
  VECTOR,
  vectorAt,
} from "./assembler.ts";

/** sign · a, or sign · a · b. */
export interface Real {
  readonly sign: number;
  readonly a: Code;
  readonly b?: Code;
}

/** re + i · im. */
export interface Complex {
  readonly re: Real;
  readonly im: Real;
}

/** Zero, which vanishes from sums and products. */
const ZERO: Real = { sign: 0, a: VECTOR.zero };
/** The complex zero. */
export const NOTHING: Complex = { re: ZERO, im: ZERO };

/** Bytes in a cell, the form of a complex number in memory: both lanes of re, then both of im. */
export const CELL = 32;

/** −x. */
export const negative = (x: Real): Real => ({ ...x, sign: -x.sign });
/** z̄. */
export const conjugate = (z: Complex): Complex => ({ re: z.re, im: negative(z.im) });
/** i·z. */
export const timesI = (z: Complex): Complex => ({ re: negative(z.im), im: z.re });

/** Writes arithmetic into a routine, in the order of the calls. */
export class Arithmetic {
  readonly routine: Routine;
  readonly #multiplyAdd: boolean;
  readonly #addressOf: (constant: number) => number;
  readonly #constants = new Map<number, Real>();

  constructor(routine: Routine, multiplyAdd: boolean, addressOf: (constant: number) => number) {
    this.routine = routine;
    this.#multiplyAdd = multiplyAdd;
    this.#addressOf = addressOf;
  }

  #compute(sign: number, ...code: Code[]): Real {
    return { sign, a: this.routine.vector(([] as number[]).concat(...code)) };
  }

  /** x with its pending product carried out. */
  settled(x: Real): Real {
    return x.b ? this.#compute(x.sign, x.a, x.b, VECTOR.multiply) : x;
  }

  /** x with nothing pending. */
  code(x: Real): Code {
    const { sign, a } = this.settled(x);
    return sign < 0 ? [...a, ...VECTOR.negate] : a;
  }

  constant(value: number): Real {
    const size = Math.abs(value),
      loaded = this.#constants.get(size) ?? this.load(fixed(this.#addressOf(size)));
    this.#constants.set(size, loaded);
    return { ...loaded, sign: Math.sign(value) };
  }

  load(address: Address): Real {
    return this.#compute(1, vectorAt(address));
  }

  /** One double, in both lanes. */
  loadDouble(address: Address): Real {
    return this.#compute(1, doubleAt(address));
  }

  /** Two doubles from anywhere, one in each lane. */
  gather(first: Address, second: Address): Real {
    return this.#compute(1, laneAt(second, doubleAt(first), 1));
  }

  /** Stores the lanes apart, as far as there are addresses. */
  scatter(addresses: readonly Address[], x: Real): void {
    const vector = this.routine.vector(this.code(x));
    addresses.forEach((address, lane) => this.routine.storeLane(address, vector, lane));
  }

  loadCell([pointer, offset]: Address): Complex {
    return { re: this.load([pointer, offset]), im: this.load([pointer, offset + 16]) };
  }

  storeCell([pointer, offset]: Address, z: Complex): void {
    this.routine.store([pointer, offset], this.code(z.re));
    this.routine.store([pointer, offset + 16], this.code(z.im));
  }

  times(x: Real, y: Real): Real {
    const sign = x.sign * y.sign;
    return sign === 0 ? ZERO : { sign, a: this.settled(x).a, b: this.settled(y).a };
  }

  plus(x: Real, y: Real): Real {
    if (x.sign === 0 || y.sign === 0) return x.sign === 0 ? y : x;
    // The result takes the sign of x. Make x the plain term, or failing that the positive one.
    if (!x.b === !y.b ? x.sign < y.sign : x.b) [x, y] = [y, x];
    const same = x.sign === y.sign, { sign, a } = this.settled(x);
    if (y.b && this.#multiplyAdd) {
      return this.#compute(sign, y.a, y.b, a, same ? VECTOR.multiplyAdd : VECTOR.multiplySubtract);
    }
    return this.#compute(sign, a, this.settled(y).a, same ? VECTOR.add : VECTOR.subtract);
  }

  minus(x: Real, y: Real): Real {
    return this.plus(x, negative(y));
  }

  abs(x: Real): Real {
    return this.#compute(1, this.settled(x).a, VECTOR.abs);
  }

  sqrt(x: Real): Real {
    return this.#compute(1, this.code(x), VECTOR.sqrt);
  }

  /** (x₀, x₁), (y₀, y₁) ↦ (x₀, y₀), (x₁, y₁). */
  transpose(x: Real, y: Real): [Real, Real] {
    if (x.sign === 0 && y.sign === 0) return [ZERO, ZERO];
    const [a, b] = [this.code(x), this.code(y)];
    return [this.#compute(1, a, b, VECTOR.firstLanes), this.#compute(1, a, b, VECTOR.secondLanes)];
  }

  /** (x₀, x₁) ↦ (x₁, x₀). */
  swap(x: Real): Real {
    const { sign, a } = this.settled(x);
    return this.#compute(sign, a, a, VECTOR.swapLanes);
  }

  add(z: Complex, w: Complex): Complex {
    return { re: this.plus(z.re, w.re), im: this.plus(z.im, w.im) };
  }

  subtract(z: Complex, w: Complex): Complex {
    return { re: this.minus(z.re, w.re), im: this.minus(z.im, w.im) };
  }

  scale(x: Real, z: Complex): Complex {
    const factor = this.settled(x);
    return { re: this.times(factor, z.re), im: this.times(factor, z.im) };
  }

  multiply(z: Complex, w: Complex): Complex {
    const plain = { re: this.settled(z.re), im: this.settled(z.im) };
    return this.add(this.scale(w.re, plain), this.scale(w.im, timesI(plain)));
  }
}

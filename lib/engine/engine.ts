/**
 * The seam between methods and engines. An engine holds a state (u, v) of
 *
 *     u_tt + ω(−i∇)² u + force(u) = 0
 *
 * and applies lists of drifts (the exact linear flow) and kicks (v −= t · force(u)) to it.
 * @module
 */

/** Numbers on a grid, row-major (the last axis varies fastest). Real ones have no `im`. */
export interface Values {
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** u and v = ∂ₜu, as grid values or as Fourier coefficients. */
export interface Pair {
  readonly u: Values;
  readonly v: Values;
}

/** strength · u^{p+1} ("power", real u only) or strength · |u|ᵖ u ("modulus"). */
export interface PowerForce {
  readonly kind: "power" | "modulus";
  readonly p: number;
  readonly strength: number;
}

/** Any force on a real field. `apply` overwrites u by force(u), on the padded grid if there is one. */
export interface PointwiseForce {
  readonly kind: "pointwise";
  readonly apply: (values: Float64Array) => void;
}

/** An equation on a grid. */
export interface System {
  readonly shape: readonly number[];
  readonly complex: boolean;
  /** ω ≥ 0 of each mode in natural order (0, 1, …, −1 on each axis). Real fields need ω(−k) = ω(k). */
  readonly omega: Float64Array;
  readonly force: PowerForce | PointwiseForce;
  /** A finer grid for the force. The Nyquist mode is split on the way there and folded back. */
  readonly padded?: readonly number[];
}

/** A drift or a kick, and its duration, of either sign. */
export type Stage = readonly ["drift" | "kick", number];

/** A state, and the means to move it. */
export interface Engine {
  /** Takes the state from grid values. */
  load(state: Pair): void;
  /** The state as new arrays of grid values. */
  read(): Pair;
  /**
   * Applies `stages` in order, `times` times, merging nothing. Dividing `times` among several calls
   * changes no bit.
   */
  apply(stages: readonly Stage[], times: number): void;
  /** Whether the state is free of NaN and overflow, and `read` would give finite values. */
  isFinite(): boolean;
  /** Remembers the state, in place of the one remembered before. */
  mark(): void;
  /** Returns to the remembered state, bit for bit. */
  rewind(): void;
  /** All Fourier coefficients in natural order, with u_j = Σ û_l e^{2πi jl/N}. */
  modes(): Pair;
  /** Takes the state from `modes()`, bit for bit. */
  loadModes(modes: Pair): void;
  /** Hands back memory and threads. The engine cannot be used afterwards. */
  dispose(): void;
}

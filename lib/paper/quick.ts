import process from "node:process";

/**
 * Whether to leave out the costliest runs. `reproduce --quick` asks for that by setting
 * SPLITWAVE_QUICK=1.
 *
 * ```ts
 * import { isQuick } from "splitwave/paper";
 * const epsilons = isQuick() ? [1, 1 / 2, 1 / 4] : [1, 1 / 2, 1 / 4, 1 / 8, 1 / 16];
 * console.log(epsilons);
 * ```
 */
export function isQuick(): boolean {
  return process.env.SPLITWAVE_QUICK === "1";
}

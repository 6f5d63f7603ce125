/** Lists of stages, in the form that the kernels take. @module */
import type { Stage } from "../engine.ts";

/** A kick and the drift after it, which the kernels do in one go, or a drift alone. */
export interface Move {
  readonly kick?: number;
  readonly drift: number;
}

/** The moves that make up these stages. A kick alone gets a drift of length zero. */
export function movesOf(stages: readonly Stage[]): Move[] {
  return stages.flatMap(([kind, time], i): Move[] => {
    if (kind === "drift") return stages[i - 1]?.[0] === "kick" ? [] : [{ drift: time }];
    return [{ kick: time, drift: stages[i + 1]?.[0] === "drift" ? stages[i + 1][1] : 0 }];
  });
}

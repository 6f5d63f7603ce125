/**
 * The two flows of the splitting, written out mode by mode. For a duration t,
 *
 *     drift:  û ← cos(ωt) û + sin(ωt)/ω v̂,   v̂ ← −ω sin(ωt) û + cos(ωt) v̂
 *     kick:   v̂ ← v̂ − t · (force(u))^
 * @module
 */
import type { Engine, Pair, System } from "../engine.ts";
import { Collocation, complexCopy, PARTS, zeros } from "./collocation.ts";
import { allFinite, spectralForce } from "./force.ts";
import { ndarrayTransforms } from "./transforms.ts";

/** An engine that is meant to be read, and to check the fast one. */
export function referenceEngine(system: System): Engine {
  const { omega } = system;
  const collocation = new Collocation(system, ndarrayTransforms);
  const evaluateForce = spectralForce(system.force, collocation);
  const force = zeros(omega.length);
  const copy = ({ u, v }: Pair) => ({ u: complexCopy(u), v: complexCopy(v) });
  let state = { u: zeros(omega.length), v: zeros(omega.length) };
  let marked = state;

  function drift(t: number): void {
    for (let l = 0; l < omega.length; l++) {
      // Adding an increment, with cos θ − 1 = −2 sin²(θ/2), keeps round-off from piling up.
      const cosMinusOne = -2 * Math.sin(omega[l] * t / 2) ** 2;
      const sin = Math.sin(omega[l] * t);
      const sinOverOmega = omega[l] === 0 ? t : sin / omega[l];
      for (const part of PARTS) {
        const u = state.u[part][l], v = state.v[part][l];
        state.u[part][l] += cosMinusOne * u + sinOverOmega * v;
        state.v[part][l] += cosMinusOne * v - omega[l] * sin * u;
      }
    }
  }

  function kick(t: number): void {
    evaluateForce(state.u, force);
    for (const part of PARTS) {
      for (let l = 0; l < omega.length; l++) state.v[part][l] -= t * force[part][l];
    }
  }

  return {
    load: ({ u, v }) => void (state = { u: collocation.analyze(u), v: collocation.analyze(v) }),
    read: () => ({ u: collocation.synthesize(state.u), v: collocation.synthesize(state.v) }),
    apply(stages, times) {
      for (let n = 0; n < times; n++) {
        for (const [kind, t] of stages) (kind === "drift" ? drift : kick)(t);
      }
    },
    isFinite: () => allFinite(state.u, state.v),
    mark: () => void (marked = copy(state)),
    rewind: () => void (state = copy(marked)),
    modes: () => copy(state),
    loadModes: (modes) => void (state = copy(modes)),
    dispose() {},
  };
}

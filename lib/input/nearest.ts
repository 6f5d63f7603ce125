import { distance } from "fastest-levenshtein";

/** Other names that people use for a thing, each with our name or names for it. */
export type Aliases = Readonly<Record<string, string | readonly string[]>>;

const plain = (word: string): string => word.toLowerCase().replace(/[-_\s]/g, "");
const sorted = (word: string): string => [...word].sort().join("");

/** The one of `known` that `word` most likely stands for, if any is close. */
export function nearest(
  word: string,
  known: readonly string[],
  aliases: Aliases = {},
): string | undefined {
  const target = plain(word.slice(0, 100));
  const same = known.find((name) => plain(name) === target);
  if (same !== undefined) return same;
  for (const [alias, names] of Object.entries(aliases)) {
    const meant = plain(alias) === target && [names].flat().find((name) => known.includes(name));
    if (meant) return meant;
  }
  let best: string | undefined;
  let least = Math.max(1, Math.floor(target.length / 3)) + 0.5;
  for (const name of known) {
    const candidate = plain(name);
    let cost = sorted(candidate) === sorted(target) ? 1 : distance(candidate, target);
    if (cost >= Math.max(candidate.length, target.length)) continue;
    const overlaps = candidate.startsWith(target) || target.startsWith(candidate);
    if (overlaps && Math.min(candidate.length, target.length) >= 3) cost = Math.min(cost, 1.25);
    if (cost < least) [best, least] = [name, cost];
  }
  return best;
}

/** Keeps recently used plans, within a budget, so that repeated work plans once. @module */

const MOST_ITEMS = 24, MOST_BYTES = 384 * 2 ** 20;

/** Things not in use, each under a key. The least recently used go first. */
export class Shelf<Item> {
  readonly #entries: { key: string; item: Item; bytes: number }[] = [];

  /** Removes and returns an item with this key, if there is one. */
  take(key: string): Item | undefined {
    const index = this.#entries.findLastIndex((entry) => entry.key === key);
    return index < 0 ? undefined : this.#entries.splice(index, 1)[0].item;
  }

  put(key: string, item: Item, bytes: number): void {
    if (bytes > MOST_BYTES) return;
    const entries = this.#entries;
    entries.push({ key, item, bytes });
    while (
      entries.length > MOST_ITEMS || entries.reduce((sum, { bytes }) => sum + bytes, 0) > MOST_BYTES
    ) {
      entries.shift();
    }
  }
}

import { InputError } from "./input_error.ts";

/** Sizes beyond which a request is refused before anything is allocated. */
export const LIMITS = {
  /** Points of one grid: 8192², or about 400³. */
  gridPoints: 2 ** 26,
  /** Time steps of one solve. */
  steps: 1e11,
  /** Bytes of all snapshots of one solve. */
  snapshotBytes: 2e9,
  /** Bytes of a .npy file, or of a .npz file once unpacked. */
  fileBytes: 2.1e9,
  /** Bytes of a text file of data. */
  textBytes: 1e8,
  /** Numbers and words in a text file of data. */
  textEntries: 5e6,
} as const;

/** 1234567 as "1,234,567". */
function showCount(count: number): string {
  return count < 1e15 ? String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",") : `${count}`;
}

/** 1234567 as "1.23 MB". */
export function showBytes(bytes: number): string {
  const units = ["bytes", "kB", "MB", "GB", "TB"];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${units[power]}`;
}

/** Throws "`what` `amount`, above the limit of `limit`. `hint`" unless amount ≤ limit. */
export function checkLimit(
  what: string,
  amount: number,
  limit: number,
  hint: string,
  show: (amount: number) => string = showCount,
): void {
  if (amount <= limit) return;
  throw new InputError(`${what} ${show(amount)}, above the limit of ${show(limit)}. ${hint}`);
}

/**
 * NumPy's .npy format: a magic string, a version, a header that gives type, order and shape, and
 * then the raw numbers.
 * @module
 */
import { product } from "../fft/roots.ts";
import { InputError } from "../input/input_error.ts";
import { checkLimit, LIMITS, showBytes } from "../input/limits.ts";
import { startsWith, viewOf } from "./files.ts";

/** An array of any shape, row-major. A single number has the shape []. */
export interface NpyArray {
  readonly shape: readonly number[];
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** What can be stored: float64 or complex128 numbers, int64 if `whole` is set, or one string. */
export type NpyValue = (NpyArray & { readonly whole?: boolean }) | string;

export const NPY_MAGIC = "\x93NUMPY";

type Reader = (view: DataView, at: number, littleEndian: boolean) => number;

const float16: Reader = (view, at, little) => {
  const bits = view.getUint16(at, little);
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const normal = exponent === 31 ? (fraction ? NaN : Infinity) : 1024 + fraction;
  return (bits >> 15 ? -1 : 1) * (exponent === 0 ? 2 * fraction : normal) * 2 ** (exponent - 25);
};

const READERS: Record<string, Reader | undefined> = {
  b1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: float16,
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

function withHeader(type: string, shape: readonly number[], size: number): [Uint8Array, DataView] {
  const tuple = shape.length === 1 ? `${shape[0]},` : shape.join(", ");
  const text = `{'descr': '${type}', 'fortran_order': False, 'shape': (${tuple}), }`;
  const start = Math.ceil((text.length + 11) / 64) * 64;
  const bytes = new Uint8Array(start + size);
  const header = `${NPY_MAGIC}\x01\0\0\0${text}`.padEnd(start - 1) + "\n";
  for (let j = 0; j < start; j++) bytes[j] = header.charCodeAt(j);
  viewOf(bytes).setUint16(8, start - 10, true);
  return [bytes, viewOf(bytes.subarray(start))];
}

/** The bytes of a .npy file. */
export function encodeNpy(value: NpyValue): Uint8Array {
  if (typeof value === "string") {
    const codes = Array.from(value || "\0", (character) => character.codePointAt(0)!);
    const [bytes, view] = withHeader(`<U${codes.length}`, [], 4 * codes.length);
    codes.forEach((code, j) => view.setUint32(4 * j, code, true));
    return bytes;
  }
  const { shape, re, im, whole } = value;
  const width = im ? 16 : 8;
  const [bytes, view] = withHeader(im ? "<c16" : whole ? "<i8" : "<f8", shape, width * re.length);
  for (let j = 0; j < re.length; j++) {
    if (whole) view.setBigInt64(width * j, BigInt(re[j]), true);
    else view.setFloat64(width * j, re[j], true);
    if (im) view.setFloat64(width * j + 8, im[j], true);
  }
  return bytes;
}

function readHeader(bytes: Uint8Array, label: string) {
  const fail = (reason: string): never => {
    throw new InputError(`${label} ${reason}`);
  };
  const cut = "is cut short or damaged: its header is incomplete. Copy or save it again.";
  if (bytes.length < 12) fail(cut);
  if (!startsWith(bytes, NPY_MAGIC)) fail("is not in NumPy's .npy format.");
  const version = bytes[6];
  if (version < 1 || version > 3) fail(`has .npy version ${version}; 1 to 3 can be read.`);
  const view = viewOf(bytes);
  const start = version === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  if (start > bytes.length || start > 2 ** 20) fail(cut);
  const text = new TextDecoder().decode(bytes.subarray(version === 1 ? 10 : 12, start));
  if (/['"]descr['"]:\s*(\[|['"]\|O)/.test(text)) {
    fail("holds records or Python objects. Save a plain array: np.asarray(a, dtype=float).");
  }
  const type = /['"]descr['"]:\s*['"]([<>|=]?)([a-zA-Z])(\d+)[^'"]*['"]/.exec(text);
  const order = /['"]fortran_order['"]:\s*(True|False)/.exec(text);
  const tuple = /['"]shape['"]:\s*\(([\d\s,L]*)\)/.exec(text);
  if (!type || !order || !tuple) return fail(cut);
  const shape = (tuple[1].match(/\d+/g) ?? []).map(Number);
  const [kind, size] = [type[2], product(shape)];
  const width = Number(type[3]) * (kind === "U" ? 4 : 1);
  const hint = "Store fewer points in it.";
  const asDoubles = size * (kind === "c" ? 16 : 8);
  checkLimit(`${label} would unpack to`, asDoubles, LIMITS.fileBytes, hint, showBytes);
  if (bytes.length - start < size * width) {
    fail(
      `is cut short: the shape [${shape}] needs ${size * width} bytes, but there are ` +
        `${bytes.length - start}. Copy or save it again.`,
    );
  }
  const [little, fortran] = [type[1] !== ">", order[1] === "True"];
  return { kind, width, shape, size, little, fortran, view: viewOf(bytes.subarray(start)) };
}

/** Column-major values in row-major order. */
function toRowMajor(values: Float64Array, shape: readonly number[]): Float64Array {
  return values.map((_, position) => {
    let source = 0;
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      source = source * shape[axis] + position % shape[axis];
      position = Math.floor(position / shape[axis]);
    }
    return values[source];
  });
}

/** The numbers of a .npy file, which errors call `label`. */
export function decodeNpy(bytes: Uint8Array, label: string): NpyArray {
  const { kind, width, shape, size, little, fortran, view } = readHeader(bytes, label);
  const read = READERS[kind === "c" ? `f${width / 2}` : `${kind}${width}`];
  if (!read) {
    throw new InputError(
      `${label} holds ${"US".includes(kind) ? "text" : `the NumPy type ${kind}${width}`}, where ` +
        "numbers are needed. Save it as float64 or complex128, with .astype(float).",
    );
  }
  const part = (offset: number): Float64Array => {
    const values = new Float64Array(size);
    for (let j = 0; j < size; j++) values[j] = read(view, j * width + offset, little);
    return fortran ? toRowMajor(values, shape) : values;
  };
  return kind === "c" ? { shape, re: part(0), im: part(width / 2) } : { shape, re: part(0) };
}

/** The one string of a .npy file, which errors call `label`. */
export function decodeNpyText(bytes: Uint8Array, label: string): string {
  const { kind, width, size, little, view } = readHeader(bytes, label);
  if (kind !== "U" || size !== 1) throw new InputError(`${label} must hold one string.`);
  let text = "";
  for (let at = 0; at < width; at += 4) text += String.fromCodePoint(view.getUint32(at, little));
  return text.replace(/\0+$/, "");
}

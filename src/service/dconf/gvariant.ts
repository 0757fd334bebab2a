/** Reads the serialized form of GVariant. Bytes that do not fit their type give a RangeError. */

/** The content of a `v`. */
export interface Typed {
  readonly type: string;
  readonly bytes: Buffer;
}

interface Shape {
  readonly code: string;
  readonly alignment: number;
  /** 0 if it varies. */
  readonly size: number;
  readonly members: readonly Shape[];
}

const FIXED_SIZES: Readonly<Record<string, number>> = { b: 1, y: 1, n: 2, q: 2, i: 4, u: 4, h: 4, x: 8, t: 8, d: 8 };

const aligned = (offset: number, alignment: number): number => Math.ceil(offset / alignment) * alignment;

/** Takes one whole type off the front of `codes`. */
function shapeOf(codes: string[]): Shape {
  const code = codes.shift();
  if (code === undefined) throw new RangeError('a type ends too soon');
  if (code === 'a' || code === 'm') {
    const member = shapeOf(codes);
    return { code, alignment: member.alignment, size: 0, members: [member] };
  }
  if (code !== '(' && code !== '{')
    return { code, alignment: FIXED_SIZES[code] ?? (code === 'v' ? 8 : 1), size: FIXED_SIZES[code] ?? 0, members: [] };
  const members: Shape[] = [];
  while (codes[0] !== ')' && codes[0] !== '}') members.push(shapeOf(codes));
  codes.shift();
  const alignment = Math.max(1, ...members.map((member) => member.alignment));
  const end = members.reduce((offset, member) => aligned(offset, member.alignment) + member.size, 0);
  const isFixed = members.every(({ size }) => size > 0);
  return { code: '(', alignment, size: isFixed ? aligned(end, alignment) || 1 : 0, members };
}

/** A container ends with the offsets at which its members end, each as wide as its own length needs. */
const offsetWidth = (length: number): number => (length <= 0xff ? 1 : length <= 0xffff ? 2 : 4);

function* readArray(member: Shape, bytes: Buffer, start: number, end: number): Generator<unknown> {
  if (start === end) return;
  const width = offsetWidth(end - start);
  const table = member.size ? end : start + bytes.readUIntLE(end - width, width);
  const count = member.size ? (end - start) / member.size : (end - table) / width;
  if (!Number.isInteger(count) || count < 0) throw new RangeError('an array has a wrong length');
  for (let index = 0, at = start; index < count; index++) {
    const from = aligned(at, member.alignment);
    at = member.size ? from + member.size : start + bytes.readUIntLE(table + index * width, width);
    if (at > table) throw new RangeError('a member lies outside its array');
    yield read(member, bytes, from, at);
  }
}

function readTuple({ members }: Shape, bytes: Buffer, start: number, end: number): unknown[] {
  const width = offsetWidth(end - start);
  let [at, table] = [start, end];
  return members.map((member, index) => {
    const from = aligned(at, member.alignment);
    if (member.size) at = from + member.size;
    else at = index === members.length - 1 ? table : start + bytes.readUIntLE((table -= width), width);
    if (at > table) throw new RangeError('a member lies outside its tuple');
    return read(member, bytes, from, at);
  });
}

function read(shape: Shape, bytes: Buffer, start: number, end: number): unknown {
  if (end < start || (shape.size && end - start !== shape.size)) throw new RangeError('a value has a wrong length');
  switch (shape.code) {
    case 'b':
      return bytes[start] !== 0;
    case 'y':
      return bytes[start];
    case 'i':
      return bytes.readInt32LE(start);
    case 's':
      if (bytes.indexOf(0, start) !== end - 1) throw new RangeError('a string has a wrong end');
      return bytes.toString('utf8', start, end - 1);
    case 'v':
      return unwrap(bytes.subarray(start, end));
    case 'a':
      return [...readArray(shape.members[0]!, bytes, start, end)];
    case '(':
      return readTuple(shape, bytes, start, end);
    default:
      // Our schema has no other type.
      return undefined;
  }
}

export function unwrap(variant: Buffer): Typed {
  const split = variant.lastIndexOf(0);
  return { type: variant.toString('latin1', split + 1), bytes: variant.subarray(0, Math.max(split, 0)) };
}

/** The items of an array, each read when it is asked for. */
export function itemsOf({ type, bytes }: Typed): Iterable<unknown> {
  return readArray(shapeOf([...type]).members[0]!, bytes, 0, bytes.length);
}

/** Tuples, arrays and a dictionary's entries all become arrays. */
export function valueOf({ type, bytes }: Typed): unknown {
  return read(shapeOf([...type]), bytes, 0, bytes.length);
}

import { inSlices } from '../../base/slices';
import { ENTRIES_PER_STEP, type Steps } from '../../base/steps';
import { sendable } from '../../base/text';
import { type Connection, PROPERTIES } from '../bus/connection';
import { marshalHeader, type Message, MESSAGE_TYPE, NO_REPLY_EXPECTED, type Variant } from '../bus/dbus-next';
import { type BusObject, propertiesOf } from '../bus/objects';
import { signalHeader } from '../bus/outbox';

/**
 * The properties that hold own rules and words, whose values are maps. dbus-next writes a message in one go, and with
 * thousands of entries that would keep keys waiting, so these are written here, in slices.
 */

type Properties = Record<string, Variant>;

export const isList = ({ value }: Variant): boolean => value instanceof Map;

/** The body of one message. */
class Body {
  private buffer = Buffer.alloc(1024);
  private length = 0;

  get bytes(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  /** Also for booleans and signed integers. */
  uint32(value: number): void {
    const at = this.claim(4, 4);
    this.buffer.writeUInt32LE(value >>> 0, at);
  }

  string(value: string): void {
    const text = sendable(value);
    const size = Buffer.byteLength(text);
    this.uint32(size);
    const at = this.claim(size + 1, 1);
    this.buffer.write(text, at);
  }

  *variant({ signature, value }: Variant): Steps<void> {
    const at = this.claim(signature.length + 2, 1);
    this.buffer.write(String.fromCharCode(signature.length) + signature, at, 'latin1');
    if (signature === 's') this.string(value as string);
    else if (signature === 'b' || signature === 'i') this.uint32(Number(value));
    else if (signature === 'as') yield* this.array(4, value as string[], (item) => this.string(item));
    else if (signature === 'a{ss}')
      yield* this.array(8, value as Map<string, string>, (pair) => pair.forEach((part) => this.string(part)));
    else throw new Error(`cannot write a property of type ${signature}`);
  }

  properties(properties: Properties): Steps<void> {
    return this.array(8, Object.entries(properties), ([name, value]) => (this.string(name), this.variant(value)));
  }

  private *array<T>(alignment: number, items: Iterable<T>, write: (item: T) => Steps<void> | void): Steps<void> {
    const sizeAt = this.claim(4, 4);
    const start = this.claim(0, alignment);
    let count = 0;
    for (const item of items) {
      this.claim(0, alignment);
      const steps = write(item);
      if (steps) yield* steps;
      if (++count % ENTRIES_PER_STEP === 0) yield;
    }
    this.buffer.writeUInt32LE(this.length - start, sizeAt);
  }

  /** Returns where these bytes begin. They and their padding are zero. */
  private claim(size: number, alignment: number): number {
    const at = Math.ceil(this.length / alignment) * alignment;
    this.length = at + size;
    if (this.length > this.buffer.length) this.buffer = Buffer.concat([this.buffer], 2 * this.length);
    return at;
  }
}

function send(connection: Connection, header: Buffer, body: Body): void {
  const outbox = connection.begin(header);
  outbox.append(body.bytes);
  outbox.end();
}

/** Sends `PropertiesChanged`, unless a newer value has come by the time that this one is written. */
export function* signalList(
  connection: Connection,
  path: string,
  iface: string,
  changed: Properties,
  isCurrent: () => boolean,
): Steps<void> {
  const body = new Body();
  body.string(iface);
  yield* body.properties(changed);
  // No properties are invalidated.
  body.uint32(0);
  if (isCurrent()) send(connection, signalHeader(path, PROPERTIES, 'PropertiesChanged', 'sa{sv}as'), body);
}

/** Answers a `Get` or `GetAll` whose reply holds a list. False for any other call. */
export async function answerWithList(connection: Connection, call: Message, object: BusObject): Promise<boolean> {
  const isGet = call.member === 'Get' && call.signature === 'ss';
  const isGetAll = call.member === 'GetAll' && call.signature === 's';
  if (!(isGet || isGetAll) || (call.interface && call.interface !== PROPERTIES)) return false;
  const [iface, name] = call.body as [string, string];
  if (!object.interfaces.some((spec) => Object.values(spec.properties).some(({ type }) => type === 'a{ss}')))
    return false;
  const all = propertiesOf(object, iface);
  if (!Object.entries(all).some(([other, value]) => isList(value) && (isGetAll || other === name))) return false;
  if (call.flags & NO_REPLY_EXPECTED) return true;
  const body = new Body();
  await inSlices(isGet ? body.variant(all[name]!) : body.properties(all));
  const reply = { type: MESSAGE_TYPE.reply, replySerial: call.serial!, destination: call.sender };
  send(connection, marshalHeader({ ...reply, signature: isGet ? 'v' : 'a{sv}' }), body);
  return true;
}

import { marshalHeader, MESSAGE_TYPE } from './dbus-next';

const INITIAL_BYTES = 8192;

/** NUL or a lone surrogate in a string would get the connection closed. */
export function sendable(text: string): string {
  return /\0|\p{Cs}/u.test(text) ? text.replace(/\0|\p{Cs}/gu, '') : text;
}

/** The header of a message that is sent again and again, marshalled once by dbus-next. */
export function signalHeader(path: string, iface: string, member: string, signature: string): Buffer {
  return marshalHeader({ type: MESSAGE_TYPE.signal, path, interface: iface, member, signature });
}

/**
 * Collects outgoing messages, so that all that a key causes leaves in one write. The few messages that every key sends
 * are written here value by value, many times faster than dbus-next does. Tests compare the bytes.
 */
export class Outbox {
  private bytes = Buffer.allocUnsafeSlow(INITIAL_BYTES);
  private length = 0;
  /** Alignment counts from here. */
  private messageStart = 0;
  private bodyStart = 0;

  get isEmpty(): boolean {
    return this.length === 0;
  }

  take(): Buffer {
    const taken = Buffer.from(this.bytes.subarray(0, this.length));
    if (this.bytes.length > INITIAL_BYTES) this.bytes = Buffer.allocUnsafeSlow(INITIAL_BYTES);
    this.length = 0;
    return taken;
  }

  append(message: Buffer): void {
    this.reserve(message.length);
    this.bytes.set(message, this.length);
    this.length += message.length;
  }

  /** A reply's header starts with the serial that it answers, as dbus-next orders the fields. */
  begin(header: Buffer, serial: number, replySerial?: number): void {
    this.messageStart = this.length;
    this.append(header);
    this.bodyStart = this.length;
    this.bytes.writeUInt32LE(serial, this.messageStart + 8);
    if (replySerial !== undefined) this.bytes.writeUInt32LE(replySerial, this.messageStart + 20);
  }

  end(): void {
    this.bytes.writeUInt32LE(this.length - this.bodyStart, this.messageStart + 4);
  }

  /** Also for booleans and, through their two's complement, signed integers. */
  uint32(value: number): void {
    this.align(4);
    this.length = this.bytes.writeUInt32LE(value >>> 0, this.length);
  }

  string(value: string): void {
    this.uint32(0);
    this.reserve(value.length * 3 + 1);
    const written = this.bytes.write(value, this.length);
    this.bytes.writeUInt32LE(written, this.length - 4);
    this.length += written;
    this.bytes[this.length++] = 0;
  }

  /** Starts a variant that holds a struct. */
  structVariant(signature: string): void {
    this.reserve(signature.length + 2);
    this.bytes[this.length++] = signature.length;
    for (let index = 0; index < signature.length; index++) this.bytes[this.length++] = signature.charCodeAt(index);
    this.bytes[this.length++] = 0;
    this.align(8);
  }

  emptyDictionary(): void {
    this.uint32(0);
    this.align(8);
  }

  /** Starts an array of variants. Pass the result to `endArray`. */
  beginArray(): number {
    this.uint32(0);
    return this.length;
  }

  endArray(start: number): void {
    this.bytes.writeUInt32LE(this.length - start, start - 4);
  }

  private align(boundary: number): void {
    this.reserve(boundary + 4);
    while ((this.length - this.messageStart) % boundary !== 0) this.bytes[this.length++] = 0;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(2 * (this.length + count));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}

import { type KeyEvent, MASK } from '../../typing/key-event';
import { Variant } from '../bus/dbus-next';
import { BusError, ERRORS } from '../bus/errors';
import { serialized } from './serialize';

const MOD4 = 1 << 6;

/** Toolkits send Super in one of two bits, or both. Locks and mouse buttons do not count. */
function modifiersOf(state: number): number {
  return (state & (MASK.shift | MASK.control | MASK.alt | MASK.altGr)) | (state & MASK.super ? MOD4 : 0);
}

const lowerCase = (keysym: number): number => (keysym >= 0x41 && keysym <= 0x5a ? keysym + 0x20 : keysym);

function unwrapped(value: unknown): unknown {
  return value instanceof Variant ? unwrapped(value.value) : value;
}

/** The shortcuts of IBus's emoji and Unicode pickers. IBus leaves it to each engine to watch for them. */
export class ExtensionKeys {
  private readonly bindings = new Map<string, KeyEvent[]>();
  private open: string | undefined;

  get isOpen(): boolean {
    return this.open !== undefined;
  }

  /** Takes a dictionary from an extension's name to its keys, each a keysym, a key code or 0, and a state. */
  register(dictionary: Variant): void {
    const entries = unwrapped(dictionary);
    const refuse = (): never => {
      throw new BusError(ERRORS.invalidArgs, 'PanelExtensionRegisterKeys takes a{sv}, with an array of (iii) for each');
    };
    const listOf = (value: unknown): unknown[] =>
      Array.isArray(unwrapped(value)) ? (unwrapped(value) as unknown[]) : refuse();
    // IBus passes on the panel's arguments as they came, in a tuple.
    const table = Array.isArray(entries) ? unwrapped(entries[0]) : entries;
    if (typeof table !== 'object' || table === null) return refuse();
    for (const [name, keys] of Object.entries(table)) {
      const events = listOf(keys).map((key) => listOf(key).map(Number));
      this.bindings.set(
        name,
        events.map(([keysym = 0, keycode = 0, state = 0]) => ({ keysym, keycode, state })),
      );
    }
  }

  /** Follows an IBusExtensionEvent of the panel's, as when a picker closes by itself. */
  received({ value }: Variant): void {
    const [, , , name, isEnabled] = Array.isArray(value) ? (value as unknown[]) : [];
    this.open = isEnabled === true ? String(name) : undefined;
  }

  /** The IBusExtensionEvent that this key asks for, if any. */
  eventFor({ keysym, keycode, state }: KeyEvent, takesEmoji: boolean): Variant | undefined {
    for (const [name, keys] of this.bindings) {
      const isBound = keys.some(
        (key) =>
          lowerCase(key.keysym) === lowerCase(keysym) &&
          modifiersOf(key.state) === modifiersOf(state) &&
          (key.keycode === 0 || key.keycode === keycode),
      );
      if (!isBound || (name === 'emoji' && !takesEmoji)) continue;
      this.open = this.open === name ? undefined : name;
      const [version, isFromExtension, parameters] = [1, false, ''];
      return serialized('IBusExtensionEvent', 'usbbs', [
        version,
        name,
        this.open === name,
        isFromExtension,
        parameters,
      ]);
    }
    return undefined;
  }
}

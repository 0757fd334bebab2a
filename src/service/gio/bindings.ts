import { InputError, messageOf } from '../../base/diagnostic';
import { howToInstall, NEEDS } from '../../base/packages';
import { mendBindings, whyBindingsCannotLoad } from './mending';

/** The few parts of GLib and GIO that we use, as node-gtk presents them. */

export interface Variant {
  nChildren(): number | bigint;
  getChildValue(index: number): Variant;
  getString(): [string, unknown];
  getTypeString(): string;
  print(annotate: boolean): string;
}

export interface Cancellable {
  cancel(): void;
}

export interface AsyncResult {
  readonly __gtype__: bigint;
}

export type AsyncCallback = (source: unknown, result: AsyncResult) => void;

export interface SocketConnection {
  getSocket(): { getFd(): number };
  close(cancellable: null): boolean;
}

export interface Schema {
  hasKey(key: string): boolean;
  listKeys(): string[];
}

export interface SchemaSource {
  lookup(id: string, recursive: boolean): Schema | null;
}

export interface Settings {
  getValue(key: string): Variant;
  getUserValue(key: string): Variant | null;
  setValue(key: string, value: Variant): boolean;
  getString(key: string): string;
  getInt(key: string): number;
  getBoolean(key: string): boolean;
  reset(key: string): void;
  on(signal: 'changed', listener: (key: string) => void): void;
}

export interface Gio {
  Cancellable: new () => Cancellable;
  UnixFDList: new () => { append(descriptor: number): number; stealFds(): number[] };
  Settings: { newFull(schema: Schema, backend: null, path: string | null): Settings; sync(): void };
  SettingsBackend: { getDefault(): object };
  SettingsSchemaSource: {
    getDefault(): SchemaSource | null;
    newFromDirectory(path: string, parent: null, trusted: boolean): SchemaSource;
  };
  dbusAddressGetStream(address: string, cancellable: Cancellable, callback: AsyncCallback): void;
  dbusAddressGetStreamFinish(result: AsyncResult): [SocketConnection, string];
}

export interface GLib {
  MainContext: { default(): { iteration(mayBlock: boolean): boolean } };
  MainLoop: { new: (context: null, running: boolean) => { run(): void; quit(): void } };
  VariantType: { new: (type: string) => object };
  Variant: {
    newString(value: string): Variant;
    newInt32(value: number): Variant;
    newBoolean(value: boolean): Variant;
    newTuple(children: Variant[]): Variant;
    newDictEntry(key: Variant, value: Variant): Variant;
    newArray(type: object, children: Variant[]): Variant;
  };
  setPrgname(name: string): void;
  strerror(errno: number): string;
}

export class MissingBindingsError extends InputError {
  override readonly name: string = 'MissingBindingsError';
}

/** Loads a typelib through node-gtk, which is optional and slow to load. */
export function namespace<T>(name: string, version: string): T {
  let nodeGtk: { require(name: string, version: string): T };
  try {
    nodeGtk = require('node-gtk') as typeof nodeGtk;
  } catch (error) {
    throw new MissingBindingsError(
      `this needs node-gtk, which did not load (${whyBindingsCannotLoad() ?? messageOf(error).split('\n')[0]}). To get it: ${mendBindings()}`,
    );
  }
  try {
    return nodeGtk.require(name, version);
  } catch (error) {
    const need = name === 'Gio' || name === 'GLib' ? NEEDS.introspection : NEEDS.toolkit;
    throw new MissingBindingsError(
      `${name} ${version} did not load (${messageOf(error)}). To get it: ${howToInstall([need])}`,
    );
  }
}

let loadedGio: Gio | undefined;
let loadedGLib: GLib | undefined;

export const gio = (): Gio => (loadedGio ??= namespace<Gio>('Gio', '2.0'));
export const glib = (): GLib => (loadedGLib ??= namespace<GLib>('GLib', '2.0'));

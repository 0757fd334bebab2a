import { InputError } from '../../base/diagnostic';
import { gio, glib, type Variant } from './bindings';
import { childrenOf, installedSchema } from './gsettings-store';

/** A list of the user's input sources in the desktop's settings. GNOME's entries are pairs, written here as `ibus:NAME`. */
export interface SourceList {
  readonly schema: string;
  readonly key: string;
  /** What stands before an engine's name in an entry. */
  readonly prefix: '' | 'ibus:';
  /** It only records which source was used last, and may still name one that was removed. */
  readonly isHistory?: true;
}

const GNOME = 'org.gnome.desktop.input-sources';
const IBUS = 'org.freedesktop.ibus.general';

const LISTS: readonly SourceList[] = [
  { schema: GNOME, key: 'sources', prefix: 'ibus:' },
  { schema: GNOME, key: 'mru-sources', prefix: 'ibus:', isHistory: true },
  { schema: IBUS, key: 'preload-engines', prefix: '' },
  { schema: IBUS, key: 'engines-order', prefix: '', isHistory: true },
];

/** Those whose schemas this machine has. */
export function sourceLists(): SourceList[] {
  return LISTS.filter(({ schema, key }) => installedSchema(schema)?.hasKey(key));
}

export function readSources({ schema, key, prefix }: SourceList): string[] {
  const entries = childrenOf(gio().Settings.newFull(installedSchema(schema)!, null, null).getValue(key));
  return entries.map((entry) => (prefix ? childrenOf(entry) : [entry]).map((part) => part.getString()[0]).join(':'));
}

export function writeSources(list: SourceList, entries: readonly string[]): void {
  const { Variant, VariantType } = glib();
  const variantOf = (entry: string): Variant =>
    list.prefix
      ? Variant.newTuple(entry.split(/:(.*)/s, 2).map((part) => Variant.newString(part)))
      : Variant.newString(entry);
  gio()
    .Settings.newFull(installedSchema(list.schema)!, null, null)
    .setValue(list.key, Variant.newArray(VariantType.new(list.prefix ? '(ss)' : 's'), entries.map(variantOf)));
  gio().Settings.sync();
  if (String(readSources(list)) !== String(entries))
    throw new InputError(
      `GSettings did not store ${list.schema} ${list.key}. It needs a session bus and dconf-service`,
    );
}

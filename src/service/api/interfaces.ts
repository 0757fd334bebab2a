import { sourceFromText } from '../../base/decode';
import { InputError } from '../../base/diagnostic';
import { packageVersion } from '../../base/package-info';
import { inSlices } from '../../base/slices';
import type { Steps } from '../../base/steps';
import { optionSpecs } from '../../m17n/customization/options';
import type { SettingKind } from '../../m17n/customization/settings';
import { GLOBAL_ID } from '../../m17n/definition/definition';
import { formatKeys } from '../../m17n/keys/names';
import type { Customizer } from '../../m17n/loading/customizer';
import type { Method } from '../../m17n/loading/method';
import type { SettingView } from '../../m17n/loading/setting-view';
import { requireOwnWords } from '../../m17n/loading/word-book';
import type * as Finders from '../../m17n/search/finder-for';
import type * as KeyFinders from '../../m17n/search/key-finder';
import { transliterate } from '../../m17n/simulation/transliterate';
import { BusError, ERRORS } from '../bus/errors';
import type { InterfaceSpec, PropertySpec } from '../bus/objects';
import { isLocalAddress } from '../bus/socket';
import { SETTING_MEMBERS } from './client';
import { editList } from './list-edits';
import { INTERFACE_PREFIX, methodPath } from './paths';

/** The members of the session-bus API. data/dbus describes them, and a test keeps the two alike. */

const MAX_TRANSLITERATE_BYTES = 64 * 1024;

/** What the API needs of the daemon. */
export interface Controls {
  readonly customizer: Customizer;
  readonly activeMethod: string;
  directMode: boolean;
  select(id: string): Promise<void>;
  attach(address: string): Promise<void>;
  reload(): Promise<void>;
  warn(message: string): void;
  explain(error: unknown): BusError;
  on(event: 'change', listener: () => void): unknown;
}

export interface MethodTarget {
  readonly customizer: Customizer;
  readonly method: Method;
}

export interface SettingTarget extends MethodTarget {
  readonly view: SettingView;
}

function knownId({ customizer }: Controls, name: string, allowGlobal: boolean): string {
  const id = name.replace(/^mim:(?=.*:)/, '');
  if (!(allowGlobal && id === GLOBAL_ID)) customizer.loader.pathOf(id);
  if (!id.includes(':') && !(allowGlobal && id === GLOBAL_ID))
    throw new BusError(ERRORS.invalidArgs, `${id} is only there to be included, and cannot type`);
  return id;
}

function* typeText(controls: Controls, id: string, text: string): Steps<string> {
  if (Buffer.byteLength(text) > MAX_TRANSLITERATE_BYTES)
    throw new BusError(ERRORS.invalidArgs, `the text may be at most 64 KiB (${MAX_TRANSLITERATE_BYTES} bytes)`);
  const method = yield* controls.customizer.loader.load(knownId(controls, id, false));
  return yield* transliterate(yield* method.prepare(), text);
}

function* findKeys(controls: Controls, name: string, text: string): Steps<string> {
  const { finderFor } = require('../../m17n/search/finder-for') as typeof Finders;
  const { describeMiss } = require('../../m17n/search/key-finder') as typeof KeyFinders;
  const method = yield* controls.customizer.loader.load(knownId(controls, name, false));
  const finder = finderFor(yield* method.prepare());
  try {
    const answer = yield* finder.find(text);
    if (answer.found) return formatKeys(answer.keys);
    throw new InputError(`${method.id} ${describeMiss(answer)}`);
  } catch (error) {
    throw error instanceof InputError ? new BusError(ERRORS.invalidArgs, error.message) : error;
  }
}

function attach(controls: Controls, address: string): Promise<void> {
  if (!isLocalAddress(address)) throw new BusError(ERRORS.invalidArgs, 'an IBus address must start with unix:');
  return controls.attach(address);
}

export const MANAGER_INTERFACE: InterfaceSpec<Controls> = {
  name: `${INTERFACE_PREFIX}Manager`,
  methods: {
    Lookup: { in: 's', out: 'o', run: (controls, id: string) => methodPath(knownId(controls, id, true)) },
    Transliterate: {
      in: 'ss',
      out: 's',
      run: (controls, id: string, text: string) => inSlices(typeText(controls, id, text)),
    },
    KeysFor: {
      in: 'ss',
      out: 's',
      run: (controls, id: string, text: string) => inSlices(findKeys(controls, id, text)),
    },
    Reload: { run: (controls) => controls.reload() },
    Save: { run: ({ customizer }) => customizer.save() },
    ExportCustomization: { out: 's', run: ({ customizer }) => inSlices(customizer.export()) },
    ImportCustomization: {
      in: 's',
      run: ({ customizer }, text: string) => customizer.import(sourceFromText('<import>', text)),
    },
    Attach: { in: 's', run: attach },
  },
  properties: {
    Version: { type: 's', get: packageVersion },
    Methods: { type: 'as', get: ({ customizer }) => customizer.loader.catalog.methods().map(({ id }) => id) },
    ActiveMethod: {
      type: 's',
      get: ({ activeMethod }) => activeMethod,
      set: (controls, id: string) => controls.select(knownId(controls, id, false)),
    },
    DirectMode: {
      type: 'b',
      get: ({ directMode }) => directMode,
      set: (controls, direct: boolean) => void (controls.directMode = direct),
    },
  },
};

const names = (kind: SettingKind): PropertySpec<MethodTarget> => ({
  type: 'as',
  get: ({ method }) => method.settingsOf()[kind].map(({ name }) => name),
});

/** `use-us-layout` is the property `UseUsLayout`. */
function optionProperties(id: string): Record<string, PropertySpec<MethodTarget>> {
  return Object.fromEntries(
    optionSpecs(id).map((spec): [string, PropertySpec<MethodTarget>] => [
      spec.name.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase()),
      {
        type: spec.type === 'integer' ? 'i' : spec.type === 'boolean' ? 'b' : 's',
        get: ({ customizer, method }) => customizer.option(method.id, spec),
        set: ({ customizer, method }, value: unknown) =>
          customizer.set(method, customizer.view(method, `options/${spec.name}`), String(value)),
      },
    ]),
  );
}

export function methodInterface(id: string): InterfaceSpec<MethodTarget> {
  const editRule = ({ customizer }: MethodTarget, name: string, text?: string): Promise<void> =>
    editList(customizer, { list: 'rules', id, name, text });
  const editWord = ({ customizer, method }: MethodTarget, name: string, text?: string): Promise<void> => {
    requireOwnWords(method);
    return editList(customizer, { list: 'words', id, name, text });
  };
  return {
    name: `${INTERFACE_PREFIX}Method`,
    methods: {
      SetRule: { in: 'ss', run: editRule },
      RemoveRule: { in: 's', run: editRule },
      SetWord: { in: 'ss', run: editWord },
      RemoveWord: { in: 's', run: editWord },
    },
    properties: {
      Id: { type: 's', get: ({ method }) => method.id },
      Title: { type: 's', get: ({ method }) => (method.id === GLOBAL_ID ? GLOBAL_ID : method.title) },
      Description: {
        type: 's',
        get: ({ customizer, method }) => customizer.loader.translate(method.definition.description),
      },
      File: { type: 's', get: ({ method }) => method.definition.source.path },
      Variables: names('variables'),
      Commands: names('commands'),
      // These two are maps, which list-properties.ts sends.
      Rules: { type: 'a{ss}', get: ({ customizer }) => customizer.rules.of(id) },
      Words: { type: 'a{ss}', get: ({ customizer }) => customizer.words.of(id) },
      ...optionProperties(id),
    },
  };
}

function settingInterface(
  kind: SettingKind,
  extra: Record<string, PropertySpec<SettingTarget>>,
): InterfaceSpec<SettingTarget> {
  return {
    name: SETTING_MEMBERS[kind].interface,
    methods: {
      Try: {
        in: 's',
        run: ({ customizer, method, view }, written: string) => customizer.configure(method, kind, view.name, written),
      },
      Reset: { run: ({ customizer, method, view }) => customizer.set(method, view, undefined) },
    },
    properties: {
      Name: { type: 's', get: ({ view }) => view.name },
      Description: { type: 's', get: ({ view }) => view.description },
      Default: { type: 's', get: ({ view }) => view.default },
      Status: { type: 's', get: ({ view }) => view.status },
      ...extra,
      [SETTING_MEMBERS[kind].value]: {
        type: 's',
        accepts: kind === 'variables' ? ['i'] : [],
        get: ({ view }) => view.value,
        set: ({ customizer, method, view }, value: string | number) => {
          if (typeof value === 'number' && view.type !== 'integer')
            throw new BusError(ERRORS.invalidArgs, `${view.name} must be a ${view.type}, not an int32`);
          return customizer.set(method, view, String(value));
        },
      },
    },
  };
}

export const SETTING_INTERFACES: Readonly<Record<SettingKind, InterfaceSpec<SettingTarget>>> = {
  variables: settingInterface('variables', {
    Type: { type: 's', get: ({ view }) => view.type },
    ValidValues: { type: 'as', get: ({ view }) => view.valid },
  }),
  commands: settingInterface('commands', {}),
};

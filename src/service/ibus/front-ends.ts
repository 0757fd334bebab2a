import type { Unit } from '../../typing/caret';
import type { Deletion } from '../../typing/surrounding';
import type { Platform } from './platform';
import { CAN } from './protocol';

/** What the program between IBus and an application can be trusted with. docs/differences.md follows this file. */
export interface FrontEnd {
  /** It marks a password field, or keeps its keys from us. */
  readonly tellsSecrets: boolean;
  readonly deletion: Deletion;
  /** What it counts offsets in, if that is known beforehand. */
  readonly unit: Unit | undefined;
  /** Its reports are up to date at each key. A compositor has only what the application has cared to send. */
  readonly reportsFaithfully: boolean;
  /** A key that we pass on reaches the application after the text that we sent before it. */
  readonly keepsOrder: boolean;
  /** How a click ends the word: with a reset, with a reset and perhaps a second copy, or without telling us. */
  readonly click: 'resets' | 'may double' | 'is silent';
}

const TRUSTED: FrontEnd = {
  tellsSecrets: true,
  deletion: 'done',
  unit: undefined,
  reportsFaithfully: true,
  keepsOrder: true,
  click: 'resets',
};

/** `before: 34` is for IBus before 1.5.34, and for one whose version is unknown. Later rows go on top of earlier ones. */
type Row = { readonly client: RegExp; readonly before?: number } & Partial<FrontEnd>;

const ROWS: readonly Row[] = [
  { client: /^gtk/, unit: 'code point' },
  { client: /^QIBusInputContext$/, unit: 'UTF-16', click: 'may double' },
  { client: /^xim$/, tellsSecrets: false, keepsOrder: false },
  { client: /^(SDL\d|GLFW)_Application$/, tellsSecrets: false },
  // The Shell does not give its version, so that of the IBus which it shipped with stands for it.
  { client: /^gnome-shell$/, reportsFaithfully: false, unit: 'code point', deletion: 'within the report' },
  { client: /^gnome-shell$/, before: 30, unit: undefined },
  { client: /^gnome-shell$/, before: 29, deletion: 'perhaps in bytes' },
  // IBus's own, for KWin, sway and other compositors.
  {
    client: /^wayland$/,
    reportsFaithfully: false,
    unit: 'code point',
    deletion: 'within the report',
    click: 'is silent',
  },
  { client: /^wayland$/, before: 34, tellsSecrets: false, deletion: 'dropped' },
];

export function frontEndNamed(client: string, { release = 0 }: Pick<Platform, 'release'>): FrontEnd {
  const rows = ROWS.filter((row) => row.client.test(client) && release < (row.before ?? Infinity));
  return Object.assign({}, TRUSTED, ...rows) as FrontEnd;
}

/** Older IBus names no client when it first gives a method the focus. We then allow for each that it may be. */
export function unnamedFrontEnd(capabilities: number, platform: Platform): FrontEnd {
  // Only XIM, for a terminal, draws no preedit.
  if (capabilities === CAN.focus) return frontEndNamed('xim', platform);
  const any: FrontEnd = { ...TRUSTED, click: 'may double' };
  // GTK, Qt and the compositors offer surrounding text, and those that tell no secrets under X11 do not.
  if ((capabilities & CAN.surround) === 0) return { ...any, tellsSecrets: platform.session === 'none' };
  if (platform.session === 'none' || platform.session === 'X11') return any;
  return {
    ...frontEndNamed(platform.session === 'GNOME' ? 'gnome-shell' : 'wayland', platform),
    unit: undefined,
    click: any.click,
  };
}

import { GLOBAL_ID } from '../definition/definition';
import { splitKey } from '../keys/names';
import { formatBinding, parseBinding, SettingError } from './notation';

/** How a method looks and reads the keyboard. These are ours, not declared by any file. */
export interface Options {
  readonly 'preedit-foreground': string;
  readonly 'preedit-background': string;
  readonly 'preedit-underline': number;
  readonly 'lookup-table-orientation': number;
  readonly 'use-us-layout': boolean;
  readonly 'ascii-digits': boolean;
  readonly 'show-final-text': boolean;
  readonly 'type-in-number-and-email-fields': boolean;
}

export type OptionName = keyof Options | 'direct-mode-key';
export type OptionValue = string | number | boolean;

export interface OptionSpec {
  readonly name: OptionName;
  /** A brief first line, then details. */
  readonly description: string;
  readonly default: OptionValue;
  readonly type: 'colour' | 'integer' | 'boolean' | 'keys';
  /** What the integers from 0 mean. */
  readonly choices?: readonly string[];
}

const METHOD_OPTIONS: readonly OptionSpec[] = [
  { name: 'preedit-foreground', description: 'Preedit text colour', type: 'colour', default: 'none' },
  { name: 'preedit-background', description: 'Preedit background colour', type: 'colour', default: 'none' },
  {
    name: 'preedit-underline',
    description: 'Preedit underline',
    type: 'integer',
    default: 0,
    choices: ['none', 'single', 'double', 'low', 'wavy'],
  },
  {
    name: 'lookup-table-orientation',
    description: 'Candidate list orientation',
    type: 'integer',
    default: 2,
    choices: ['horizontal', 'vertical', 'system'],
  },
  {
    name: 'use-us-layout',
    description:
      'Use the US layout\nRead keys by their place on a US keyboard. For AZERTY, Cyrillic and other layouts.',
    type: 'boolean',
    default: false,
  },
  {
    name: 'ascii-digits',
    description: 'Type digits as 0-9\nKeep the letters of the script, but not its digits.',
    type: 'boolean',
    default: false,
  },
  {
    name: 'show-final-text',
    description:
      'Show the final text\nShow the word as ending it now would leave it, so that a click elsewhere keeps the right text.',
    type: 'boolean',
    default: false,
  },
  {
    name: 'type-in-number-and-email-fields',
    description:
      'Type in number and e-mail fields\nOtherwise keys stay as they are in fields for digits, numbers, phone numbers and e-mail addresses.',
    type: 'boolean',
    default: false,
  },
];

/** The modifiers that can toggle direct mode on their own. */
export const TAPPED_KEYS: readonly string[] = ['Shift_L', 'Shift_R', 'Control_L', 'Control_R', 'Caps_Lock'];

export const DIRECT_MODE_KEY: OptionSpec = {
  name: 'direct-mode-key',
  description:
    'Key that toggles direct mode\nIn direct mode, keys reach the application unchanged. Shift, Control or Caps Lock alone will do too.',
  type: 'keys',
  default: '',
};

export function optionSpecs(method: string): readonly OptionSpec[] {
  return method === GLOBAL_ID ? [DIRECT_MODE_KEY] : METHOD_OPTIONS;
}

export function validOptionValues({ type, choices }: OptionSpec): string[] {
  if (choices) return choices.map((choice, index) => `${index} (${choice})`);
  return type === 'boolean' ? ['true', 'false'] : type === 'colour' ? ['none', '#rrggbb'] : [];
}

/** 0xRRGGBB. ibus-m17n's window stores 16 bits a channel, so that form is read too. */
export function rgbOf(colour: string): number | undefined {
  const digits = /^#((?:[0-9a-f]{3}){1,4})$/i.exec(colour)?.[1];
  if (!digits) return undefined;
  const width = digits.length / 3;
  return parseInt(
    [0, 1, 2]
      .map((index) =>
        digits
          .slice(index * width, (index + 1) * width)
          .repeat(2)
          .slice(0, 2),
      )
      .join(''),
    16,
  );
}

/** `Shift` and `Control` stand for both of their keys. */
function parseToggleKeys(name: string, written: string): string {
  const keys = parseBinding(name, written.replace(/(?<![^\s|])(Shift|Control)(?![^\s|])/g, '$1_L | $1_R'));
  const isRefused = (key: string): boolean =>
    /^(Shift|Control|Meta|Alt|Super|Hyper)_[LR]$|_Lock$/.test(splitKey(key).base) && !TAPPED_KEYS.includes(key);
  if (keys.some((sequence) => sequence.length > 1 || isRefused(sequence[0]!))) {
    throw new SettingError(
      `${name} takes single keys such as S-space or F12, and of bare modifiers only ${TAPPED_KEYS.join(', ')}`,
    );
  }
  return formatBinding(keys);
}

export function parseOption(spec: OptionSpec, written: string): OptionValue {
  const choice = spec.choices?.findIndex((name, index) => written === name || written === String(index)) ?? -1;
  if (choice >= 0) return choice;
  if (spec.type === 'keys') return parseToggleKeys(spec.name, written);
  if (spec.type === 'colour' && (written === 'none' || rgbOf(written) !== undefined)) return written;
  if (spec.type === 'boolean' && /^(true|false|1|0)$/.test(written)) return written === 'true' || written === '1';
  throw new SettingError(
    `${spec.name} must be one of ${validOptionValues(spec).join(', ')}, not ${JSON.stringify(written)}`,
  );
}

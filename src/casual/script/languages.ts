import { indianScript, type Script, sinhala, urdu } from './script';

export interface Language {
  readonly code: string;
  /** A language whose word list also says much about this one. Its script must run in parallel. */
  readonly kin: string | undefined;
  readonly script: Script;
  /** The first code point of its Unicode block. */
  readonly block: number;
  /** Whether a consonant at a word's end is said without its inherent vowel, and so written without a virama. */
  readonly dropsLastVowel: boolean;
}

const KIN: Readonly<Record<string, string>> = { hi: 'mr', mr: 'gu', gu: 'mr', bn: 'mr', pa: 'mr', te: 'kn', kn: 'te' };

function language(code: string, block: number, script: () => Script): Language {
  let made: Script | undefined;
  const dropsLastVowel = block < 0xb00;
  return {
    code,
    kin: KIN[code],
    block,
    dropsLastVowel,
    get script(): Script {
      return (made ??= script());
    },
  };
}

const indian = (code: string, block: number, own: Parameters<typeof indianScript>[1]): Language =>
  language(code, block, () => indianScript(block, own));

export const LANGUAGES: readonly Language[] = [
  indian('hi', 0x900, { nukta: '\u093c' }),
  indian('mr', 0x900, { nukta: '\u093c' }),
  indian('bn', 0x980, { nukta: '\u09bc', letter: 'ৎ' }),
  indian('gu', 0xa80, { nukta: '\u0abc' }),
  indian('te', 0xc00, {}),
  indian('kn', 0xc80, { nukta: '\u0cbc' }),
  indian('ml', 0xd00, { letter: 'ൺൻർൽൾൿ' }),
  // The aytham stands where the others have the visarga, and is a letter.
  indian('ta', 0xb80, { mark: '', letter: 'ஃ' }),
  indian('pa', 0xa00, { consonant: 'ੜ', nukta: '\u0a3c', mark: '\u0a02\u0a03\u0a70\u0a71' }),
  language('ur', 0x600, urdu),
  language('si', 0xd80, sinhala),
];

export function languageOf(code: string): Language | undefined {
  return LANGUAGES.find((one) => one.code === code);
}

export const languageOfMethod = (method: string): Language | undefined => languageOf(method.split(':')[0]!);

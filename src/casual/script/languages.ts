export interface Language {
  readonly code: string;
  /** The first code point of its script's Unicode block. */
  readonly block: number;
  /** Debian's packages of the dictionaries that its letter table was estimated with. */
  readonly packages: readonly string[];
  /** Whether it writes a non-joiner to keep two consonants apart, as between a loanword and its ending. */
  readonly keepsApart: boolean;
}

export const LANGUAGES: readonly Language[] = [
  { code: 'hi', block: 0x900, packages: ['hunspell-hi', 'aspell-hi'], keepsApart: false },
  { code: 'mr', block: 0x900, packages: ['aspell-mr'], keepsApart: false },
  { code: 'bn', block: 0x980, packages: ['hunspell-bn'], keepsApart: false },
  { code: 'gu', block: 0xa80, packages: ['hunspell-gu'], keepsApart: false },
  { code: 'te', block: 0xc00, packages: ['hunspell-te'], keepsApart: true },
  { code: 'kn', block: 0xc80, packages: ['aspell-kn'], keepsApart: true },
  { code: 'ml', block: 0xd00, packages: ['hunspell-ml'], keepsApart: true },
  { code: 'ta', block: 0xb80, packages: ['aspell-ta'], keepsApart: false },
];

export function languageOf(code: string): Language | undefined {
  return LANGUAGES.find((language) => language.code === code);
}

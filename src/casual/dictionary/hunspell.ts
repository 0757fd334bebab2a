// Lists the words of a hunspell dictionary, as `man 5 hunspell` describes it. Compounds have no end, and are left out.
import type Iconv from 'iconv-lite';
import { InputError } from '../../base/diagnostic';

interface Affix {
  readonly isPrefix: boolean;
  /** Whether a word may have it together with one of the other kind. */
  readonly crosses: boolean;
  readonly strip: string;
  readonly add: string;
  readonly condition: RegExp;
  /** What the word may take next. */
  readonly flags: readonly string[];
}

interface Form {
  readonly word: string;
  readonly flags: readonly string[];
}

/** Flags that say a form is no word as it stands. */
const NOT_A_WORD = ['NEEDAFFIX', 'PSEUDOROOT', 'ONLYINCOMPOUND'];
/** Flags that say so of all its forms. */
const NEVER_OFFERED = ['FORBIDDENWORD', 'NOSUGGEST'];

function conditionOf(pattern: string, isPrefix: boolean): RegExp {
  const escaped = (text: string): string => text.replace(/[\\^$*+?(){}|[\]]/g, '\\$&');
  const source = pattern.replace(/\[(\^?)([^\]]*)\]|./gu, (whole, not?: string, members?: string) =>
    members === undefined ? escaped(whole) : `[${not}${escaped(members).replaceAll('-', '\\-')}]`,
  );
  return new RegExp(isPrefix ? `^${source}` : `${source}$`, 'u');
}

class Affixes {
  private readonly byFlag = new Map<string, { crosses: boolean; affixes: Affix[] }>();
  private readonly notWords = new Set<string>();
  private readonly neverOffered = new Set<string>();
  private flagKind = '';
  /** The first line counts the others, which are numbered from 1. */
  private readonly aliases: string[] = [];

  constructor(text: string) {
    const lines = text.split(/[\r\n]+/).map((line) => line.trim().split(/[ \t]+/));
    for (const [keyword = '', value = ''] of lines) {
      if (keyword === 'FLAG') this.flagKind = value;
      else if (keyword === 'AF') this.aliases.push(value);
      else if (NOT_A_WORD.includes(keyword)) this.notWords.add(value);
      else if (NEVER_OFFERED.includes(keyword)) this.neverOffered.add(value);
    }
    for (const [keyword, ...fields] of lines)
      if (keyword === 'PFX' || keyword === 'SFX') this.addAffix(keyword === 'PFX', fields);
  }

  flagsOf(field: string = ''): string[] {
    const text = this.aliases.length > 0 && field ? (this.aliases[Number(field)] ?? '') : field;
    return this.flagKind === 'num' ? text.split(',') : (text.match(this.flagKind === 'long' ? /../gu : /./gu) ?? []);
  }

  isOffered = ({ flags }: Form): boolean => !flags.some((flag) => this.neverOffered.has(flag));

  isWord = ({ flags }: Form): boolean => !flags.some((flag) => this.notWords.has(flag));

  /** A stem takes up to two suffixes and a prefix. Forms with fewer come first. */
  *formsOf(stem: Form): Generator<Form> {
    yield* this.withAffix(stem, true, false);
    const suffixed = [...this.withAffix(stem, false, false)];
    yield* suffixed;
    for (const { word, flags } of this.withAffix(stem, false, true))
      yield* this.withAffix({ word, flags: [...stem.flags, ...flags] }, true, true);
    for (const form of suffixed) yield* this.withAffix(form, false, false);
  }

  private *withAffix({ word, flags }: Form, isPrefix: boolean, mustCross: boolean): Generator<Form> {
    for (const flag of flags) {
      for (const affix of this.byFlag.get(flag)?.affixes ?? []) {
        const { strip, add } = affix;
        if (affix.isPrefix !== isPrefix || (mustCross && !affix.crosses)) continue;
        if (!(isPrefix ? word.startsWith(strip) : word.endsWith(strip)) || !affix.condition.test(word)) continue;
        const changed = isPrefix ? add + word.slice(strip.length) : word.slice(0, word.length - strip.length) + add;
        yield { word: changed, flags: affix.flags };
      }
    }
  }

  private addAffix(isPrefix: boolean, [flag = '', strip = '', addition = '', pattern = '.']: string[]): void {
    const group = this.byFlag.get(flag);
    if (!group) return void this.byFlag.set(flag, { crosses: strip === 'Y', affixes: [] });
    const [add = '', flags] = addition.split('/');
    group.affixes.push({
      isPrefix,
      crosses: group.crosses,
      strip: strip === '0' ? '' : strip,
      add: add === '0' ? '' : add,
      condition: conditionOf(pattern, isPrefix),
      flags: this.flagsOf(flags),
    });
  }
}

function decoderFor(affixFile: Buffer): (bytes: Buffer) => string {
  const encoding = /^(?:\xef\xbb\xbf)?SET[ \t]+(\S+)/m.exec(affixFile.toString('latin1'))?.[1] ?? 'UTF-8';
  const iconv = require('iconv-lite') as typeof Iconv;
  if (!iconv.encodingExists(encoding)) throw new InputError(`its encoding, ${encoding}, is unknown`);
  return (bytes) => iconv.decode(bytes, encoding);
}

/** Every stem, and as many forms as `limit` leaves room for, shared evenly among the stems. */
export function hunspellWords(wordFile: Buffer, affixFile: Buffer, limit: number): string[] {
  const decode = decoderFor(affixFile);
  const affixes = new Affixes(decode(affixFile));
  const entries = decode(wordFile)
    .split(/[\r\n]+/)
    .slice(1)
    .map((line) => {
      const [word = '', flags] = line.trim().split(/[ \t]/)[0]!.split('/');
      return { word, flags: affixes.flagsOf(flags) };
    });
  const stems = entries.filter((entry) => entry.word !== '' && affixes.isOffered(entry));
  const words = stems.filter(affixes.isWord).map(({ word }) => word);
  const inflected = stems.filter(({ flags }) => flags.length > 0);
  inflected.forEach((stem, index) => {
    const end = words.length + (limit - words.length) / (inflected.length - index);
    for (const form of affixes.formsOf(stem)) {
      if (words.length >= end) break;
      if (affixes.isWord(form) && affixes.isOffered(form)) words.push(form.word);
    }
  });
  const refused = new Set(entries.filter((entry) => !affixes.isOffered(entry)).map(({ word }) => word));
  return words.filter((word) => !refused.has(word));
}

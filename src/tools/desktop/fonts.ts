import { spawnSync } from 'node:child_process';
import { fontFor, howToInstall } from '../../base/packages';
import type { Environment } from '../../base/xdg';
import type { Runnable } from '../../m17n/interpreter/context';
import { localName, scriptName } from '../../m17n/languages/names';
import { lettersByScript, lettersInFile } from '../../m17n/languages/scripts';
import type { Method } from '../../m17n/loading/method';
import { typedBy } from '../../m17n/simulation/key-caps';
import { US_ROWS } from '../../typing/us-keymap';

/** With a cold cache, fontconfig opens every font. */
const PATIENCE_MS = 20_000;

export interface MissingFont {
  /** Its code in ISO 15924. */
  readonly script: string;
}

/** What a method types for one or two keys, and what its file has for more. A table of symbols has no script. */
export function lettersOf({ definition }: Method, runnable: Runnable): Map<string, string[]> {
  const keys = US_ROWS.flatMap(([, plain, shifted]) => [...plain, ...shifted]);
  const sequences = [...keys.map((key) => [key]), ...keys.map((key) => [key, 'a'])];
  const typed = lettersByScript(sequences.map((sequence) => typedBy(runnable, sequence) ?? '').join(''));
  const hasLanguage = (definition.declaration?.language ?? 't') !== 't';
  return new Map([...(hasLanguage ? lettersInFile(definition.source.path) : []), ...typed]);
}

export function installCommand(fonts: readonly MissingFont[]): string {
  return howToInstall(fonts.map(({ script }) => fontFor(script, scriptName(script))));
}

export function scriptsOf(fonts: readonly MissingFont[]): string {
  return [...new Set(fonts.map(({ script }) => localName('script', script) ?? script))].join(', ');
}

/** The characters that some installed font can draw. */
export class Fonts {
  private constructor(private readonly covered: Uint8Array) {}

  /** Undefined if fontconfig cannot be asked. */
  static installed(env: Environment): Fonts | undefined {
    const { status, stdout } = spawnSync('fc-list', ['--format', '%{charset}\n', ':', 'charset'], {
      env,
      encoding: 'latin1',
      stdio: ['ignore', 'pipe', 'ignore'],
      maxBuffer: Infinity,
      timeout: PATIENCE_MS,
    });
    if (status !== 0) return undefined;
    const covered = new Uint8Array(0x110000);
    for (const [, first, last] of stdout.matchAll(/([\da-f]+)(?:-([\da-f]+))?/g))
      covered.fill(1, parseInt(first!, 16), parseInt(last ?? first!, 16) + 1);
    return new Fonts(covered);
  }

  canDraw(text: string): boolean {
    return (text.match(/[^\s\p{DI}]/gu) ?? []).every((character) => this.covered[character.codePointAt(0)!]);
  }

  /** A script lacks a font if most of its letters do: fonts for other scripts often have a few of them. */
  missingFor(letters: ReadonlyMap<string, readonly string[]>): MissingFont[] {
    return [...letters]
      .filter(([, group]) => 2 * group.filter((letter) => this.covered[letter.codePointAt(0)!]).length < group.length)
      .map(([script]) => ({ script }));
  }
}

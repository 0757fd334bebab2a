import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { lastingCommand } from '../../base/own-command';
import { dataPath } from '../../base/package-info';
import { xmlElement } from '../../base/xml-text';
import { namesIn } from '../../m17n/catalog/method-files';
import { languageName } from '../../m17n/loading/language-name';
import type { Loader } from '../../m17n/loading/loader';
import { Summarizer, type Summary } from '../../m17n/loading/summary';
import { ENGINE_PREFIX } from '../names';
import { MODE_PROPERTY } from './panel';
import { symbolOf } from './symbol';

/** The fields of an IBusEngineDesc, under the names and in the order of its serialized form. */
export interface EngineDescription {
  readonly name: string;
  readonly longname: string;
  readonly description: string;
  readonly language: string;
  readonly license: string;
  readonly author: string;
  readonly icon: string;
  readonly layout: string;
  readonly rank: number;
  readonly hotkeys: string;
  readonly symbol: string;
  readonly setup: string;
  readonly layout_variant: string;
  readonly layout_option: string;
  readonly version: string;
  readonly textdomain: string;
  readonly icon_prop_key: string;
}

/** Choosers show a language's methods by rank, highest first. A method that is not listed has rank 0. */
export function readRanks(): Map<string, number> {
  const idsByRank = JSON.parse(readFileSync(dataPath('ranks.json'), 'utf8')) as Record<string, string[]>;
  return new Map(Object.entries(idsByRank).flatMap(([rank, ids]) => ids.map((id) => [id, Number(rank)])));
}

/** Paths by file name. Asking for each method's icon in each folder would be a tenth of the listing. */
function findIcons({ catalog }: Loader): Map<string, string> {
  const folders = catalog.directories.map((directory) => join(directory, 'icons')).reverse();
  return new Map(folders.flatMap((folder) => namesIn(folder).map((name) => [name, `${folder}/${name}`])));
}

/** m17n-db names an icon after the method's file, or after its language and name. */
function iconOf({ language, name, file }: Summary, icons: ReadonlyMap<string, string>): string {
  const stem = basename(file).replace(/\.mimx?$/, '');
  return icons.get(`${stem}.png`) ?? icons.get(`${language}-${name}.png`) ?? dataPath('ibus-mim.svg');
}

/** ibus-setup splits this on spaces, with no quoting. `env -S` has a way to write a space without one. */
function setupCommand(words: readonly string[]): string {
  if (!words.some((word) => /\s/.test(word))) return words.join(' ');
  const quoted = words.map(
    (word) => `"${word.replace(/["\\$]/g, '\\$&').replace(/\s/g, (space) => (space === '\t' ? '\\t' : '\\_'))}"`,
  );
  return `/usr/bin/env -S${quoted.join('\\_')}`;
}

function describe(
  summary: Summary,
  loader: Loader,
  ranks: ReadonlyMap<string, number>,
  icons: ReadonlyMap<string, string>,
): EngineDescription {
  const { id, language, name, title, description, file, usesAltGr } = summary;
  return {
    name: ENGINE_PREFIX + id,
    longname: language === 't' ? `${name} (mim)` : `${languageName(language)} ${name} (mim)`,
    description: description.trim() || `The m17n input method ${id}`,
    language: language === 't' ? 'other' : language,
    license: '',
    author: '',
    icon: iconOf(summary, icons),
    layout: 'default',
    rank: ranks.get(id) ?? 0,
    hotkeys: '',
    symbol: symbolOf(id, title, file, loader.catalog),
    setup: setupCommand(lastingCommand(['preferences', id])),
    layout_variant: '',
    layout_option: usesAltGr ? 'lv3:ralt_switch' : '',
    version: '',
    textdomain: '',
    icon_prop_key: MODE_PROPERTY,
  };
}

/** Every method that can type. */
export function engineDescriptions(loader: Loader): EngineDescription[] {
  const [ranks, icons] = [readRanks(), findIcons(loader)];
  const usable = new Summarizer(loader).all().filter(({ unavailable }) => !unavailable);
  return usable.map((summary) => describe(summary, loader, ranks, icons));
}

export function enginesXml(engines: readonly EngineDescription[]): string {
  const fields = (engine: EngineDescription): string[] =>
    Object.entries(engine).flatMap(([key, value]) => (value === '' ? [] : `    ${xmlElement(key, String(value))}\n`));
  return `<engines>\n${engines.map((engine) => `  <engine>\n${fields(engine).join('')}  </engine>\n`).join('')}</engines>\n`;
}

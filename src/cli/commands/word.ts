import { InputError } from '../../base/diagnostic';
import { finish } from '../../base/steps';
import { printable } from '../../m17n/checker/format';
import type { Method } from '../../m17n/loading/method';
import { requireOwnWords } from '../../m17n/loading/word-book';
import type { SettingsClient } from '../../service/api/settings-client';
import { inputLines, printJson, printLines, warn } from '../io';
import { listLearned } from '../learned';
import { withSettings } from '../open-settings';
import { table } from '../table';
import { readWordLines } from '../word-lines';

interface Arguments {
  readonly method: string;
  readonly spelling?: string;
  readonly text?: string;
  readonly json?: boolean;
  readonly learned?: boolean;
}

type Action = (client: SettingsClient, args: Arguments) => Promise<void> | void;

function loadCasual({ customizer }: SettingsClient, name: string): Method {
  const method = finish(customizer.loader.loadNamed(name));
  requireOwnWords(method);
  return method;
}

async function addFromInput(client: SettingsClient, method: Method): Promise<void> {
  if (process.stdin.isTTY) warn('type a spelling, a comma and a text on each line, and end with Control+d');
  const lines: string[] = [];
  for await (const line of inputLines()) lines.push(line);
  const { words, header } = readWordLines(lines);
  if (header !== undefined) warn(`passed over the header row: ${printable(header)}`);
  if (words.size === 0) throw new InputError('standard input holds no words, so nothing was saved');
  await client.setWords(method, words);
}

const add: Action = (client, { method, spelling, text }) => {
  const loaded = loadCasual(client, method);
  return spelling === undefined ? addFromInput(client, loaded) : client.setWord(loaded, spelling, text!);
};

const remove: Action = (client, { method, spelling }) => client.removeWord(loadCasual(client, method), spelling!);

const list: Action = (client, { method, json, learned }) => {
  const { words, loader } = client.customizer;
  const ids = method === undefined ? loader.catalog.methods().map(({ id }) => id) : [loadCasual(client, method).id];
  if (learned) return listLearned(ids, json === true);
  const rows = ids.flatMap((id) => [...words.of(id)].map(([spelling, text]) => ({ method: id, spelling, text })));
  // Checking them is what warns of bad entries.
  for (const id of new Set(rows.map((row) => row.method))) finish(words.usableFor(id));
  if (json) return printJson(rows);
  printLines(table(rows.map((row) => [...(method === undefined ? [row.method] : []), row.spelling, row.text])));
  if (rows.length === 0) warn('there are no own words; "ibus-mim word add --help" shows how to add one');
};

const ACTIONS = { add, remove, list };

export function run(args: Arguments & { _: [string, keyof typeof ACTIONS] }): Promise<void> {
  return withSettings((client) => ACTIONS[args._[1]](client, args));
}

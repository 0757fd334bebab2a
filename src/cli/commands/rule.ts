import { shellCommand } from '../../base/shell';
import { finish } from '../../base/steps';
import { SettingError } from '../../m17n/customization/notation';
import { isNameless } from '../../m17n/customization/rule-notation';
import { GLOBAL_ID } from '../../m17n/definition/definition';
import { parseKeys } from '../../m17n/keys/names';
import type { Method } from '../../m17n/loading/method';
import { takesOwnWords } from '../../m17n/loading/word-book';
import type { SettingsClient } from '../../service/api/settings-client';
import { printJson, printLines, warn } from '../io';
import { withSettings } from '../open-settings';
import { table } from '../table';

interface Arguments {
  readonly method: string;
  readonly keys: string;
  readonly text: string;
  readonly json?: boolean;
}

type Action = (client: SettingsClient, args: Arguments) => Promise<void> | void;

const load = ({ customizer }: SettingsClient, name: string): Method => finish(customizer.loader.loadNamed(name));

/** The command for an own word, if a rule's keys spell one: as letters, or run together by mistake. */
function wordCommand(method: Method, written: string, text: string): string | undefined {
  const keys = parseKeys(written);
  if (keys.length > 1 && keys.at(-1) === ' ') keys.pop();
  const isSpelling = keys.every((key) => /^[A-Za-z]$/.test(key) || (/^[A-Za-z]+$/.test(key) && isNameless(key)));
  if (!takesOwnWords(method) || !isSpelling || keys.length === 0 || text === '') return undefined;
  const quoted = /^[\p{L}\p{M}]+$/u.test(text) ? text : shellCommand([text]);
  return `${shellCommand(['ibus-mim', 'word', 'add', method.id, keys.join('')])} ${quoted}`;
}

const add: Action = async (client, { method, keys, text }) => {
  const loaded = load(client, method);
  const command = wordCommand(loaded, keys, text);
  const obstacle = await client.setRule(loaded, keys, text).catch((error: unknown) => {
    if (!command || !(error instanceof SettingError)) throw error;
    throw new SettingError(`${error.message}\nFor a whole word, use: ${command}`);
  });
  if (obstacle) warn(`warning: ${obstacle}`);
  if (command)
    warn(`warning: this rule also fires inside longer words. For a whole word, remove it and use: ${command}`);
};

const remove: Action = (client, { method, keys }) => client.removeRule(load(client, method), keys);

const list: Action = (client, { method, json }) => {
  const { rules, loader } = client.customizer;
  const ids =
    method === undefined ? [GLOBAL_ID, ...loader.catalog.methods().map(({ id }) => id)] : [load(client, method).id];
  const rows = ids.flatMap((id) => [...rules.of(id)].map(([keys, text]) => ({ method: id, keys, text })));
  // Building them is what warns of bad entries.
  for (const id of new Set(rows.map((row) => row.method))) finish(rules.rootFor(id));
  if (json) return printJson(rows);
  printLines(table(rows.map((row) => [...(method === undefined ? [row.method] : []), row.keys, row.text])));
  if (!ids.includes(GLOBAL_ID) && rules.of(GLOBAL_ID).size > 0)
    warn('the rules of "ibus-mim rule list global" apply too');
  else if (rows.length === 0) warn('there are no own rules; "ibus-mim rule add --help" shows how to add one');
};

const ACTIONS = { add, remove, list };

export function run(args: Arguments & { _: [string, keyof typeof ACTIONS] }): Promise<void> {
  return withSettings((client) => ACTIONS[args._[1]](client, args));
}

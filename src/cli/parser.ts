import type { Argv, Options, PositionalOptions } from 'yargs';
import yargs from 'yargs/yargs';
import { InputError } from '../base/diagnostic';
import { packageVersion } from '../base/package-info';
import type * as Loaders from '../m17n/loading/loader';
import { print, warn } from './io';

class UsageError extends Error {}

/**
 * yargs reads a positional that starts with a hyphen as an option, even after `--`, and drops a lone hyphen. Such words
 * go through it behind a NUL, which no argument can hold.
 */
const SHIELD = '\0';

function shielded(args: readonly string[]): string[] {
  const end = args.indexOf('--');
  const isText = (word: string, index: number): boolean =>
    (end >= 0 && index > end) ||
    /^(-|-reload|-\d+)$/.test(word) ||
    (word === 'help' && index > 1) ||
    ((args[0] === 'rule' || args[0] === 'word') && args[1] !== 'list' && index > 2 && !/^(--help|-h)$/.test(word));
  return args.map((word, index) => (isText(word, index) ? SHIELD + word : word)).filter((_, index) => index !== end);
}

function unshielded(value: unknown): unknown {
  return Array.isArray(value) ? value.map(unshielded) : typeof value === 'string' ? value.replace(SHIELD, '') : value;
}

/** Each command's code is loaded only when it runs. */
const load =
  (name: string) =>
  async (args: object): Promise<void> => {
    const command = require(`./commands/${name}`) as { run(args: object): Promise<void> | void };
    await command.run(Object.fromEntries(Object.entries(args).map(([key, value]) => [key, unshielded(value)])));
  };

const flag = (describe: string): Options & { type: 'boolean' } => ({ type: 'boolean', describe });
const word = (describe: string): PositionalOptions & { type: 'string' } => ({ type: 'string', describe });
const valued = (describe: string): Options => ({
  type: 'string',
  requiresArg: true,
  describe,
  coerce: (value: string | string[]) => [value].flat().at(-1),
});

const METHOD = word("A method's id, such as hi:itrans, or its file's path");
const NAME = word('A variable, command or option');
const JSON_FLAG = flag('Print JSON');
const DEFAULTS = flag('Ignore your customization');

function typingCommands(cli: Argv): Argv {
  return cli
    .command(
      'list [words..]',
      'List the input methods',
      (sub) =>
        sub
          .positional('words', word('A language, or words to look for'))
          .options({ language: { ...valued('Only this language, by code or name'), alias: 'l' }, json: JSON_FLAG })
          .example('$0 list tamil', 'The Tamil methods')
          .example('$0 list phonetic --json', 'Methods that mention a word, for a script'),
      load('list'),
    )
    .command(
      'describe <method>',
      'Show a method with its variables and commands',
      (sub) =>
        sub
          .positional('method', METHOD)
          .options({ defaults: DEFAULTS, json: JSON_FLAG })
          .example('$0 describe hi:itrans', '')
          .example('$0 describe global', 'What all methods can inherit'),
      load('describe'),
    )
    .command(
      'forget [method] [spelling]',
      'Erase what the casual methods have learned',
      (sub) =>
        sub
          .positional('method', METHOD)
          .positional('spelling', word('Only what was learned for these letters, or for this word'))
          .example('$0 forget hi:casual', 'Only for one method')
          .example('$0 forget hi:casual kaksha', ''),
      load('forget'),
    )
    .command(
      'learn <method> <files..>',
      'Teach a casual method the words of your own texts',
      (sub) =>
        sub
          .positional('method', METHOD)
          .positional('files', word('Plain text, HTML, JSON, RTF, OpenDocument, Word or EPUB'))
          .example('$0 learn hi:casual chat.txt letter.odt', ''),
      load('learn'),
    )
    .command(
      'type <method> [text..]',
      'Type text through a method, and print the result',
      (sub) =>
        sub
          .positional('method', METHOD)
          .positional(
            'text',
            word('By default, each line of standard input. Put -- before text that starts with a hyphen'),
          )
          .options({ defaults: DEFAULTS })
          .example("$0 type hi:itrans 'namaste duniyaa'", 'Prints नमस्ते दुनिया'),
      load('type'),
    )
    .command(
      'trace <method>',
      'Show what each key does, for each line of keys on standard input',
      (sub) =>
        sub
          .positional('method', METHOD)
          .options({
            json: JSON_FLAG,
            surrounding: flag("Let the method read and delete the field's text"),
            defaults: DEFAULTS,
          })
          .example("echo 'n i Right space' | $0 trace zh:py", ''),
      load('trace'),
    )
    .command(
      'how <method> [text..]',
      'Print keys that type a text',
      (sub) =>
        sub
          .positional('method', METHOD)
          .positional('text', word('Each is a text of its own. By default, each line of standard input'))
          .options({ json: JSON_FLAG, defaults: DEFAULTS })
          .example('$0 how hi:itrans क्षत्रिय', 'Prints x a t r i y a'),
      load('how'),
    );
}

function configCommands(cli: Argv): Argv {
  const named = (sub: Argv): Argv =>
    sub.positional('method', word("A method's id or file, or global")).positional('name', NAME);
  return cli
    .command(
      'list [method]',
      "List a method's settings, or all that you changed",
      (sub) => sub.positional('method', METHOD).options({ json: JSON_FLAG }),
      load('config'),
    )
    .command('get <method> <name>', 'Print a value', (sub) => named(sub).options({ json: JSON_FLAG }), load('config'))
    .command(
      'set <method> <name> <value..>',
      'Save a value',
      (sub) => named(sub).positional('value', word("A value, or keys such as 'C-x u | F8'; '' disables a command")),
      load('config'),
    )
    .command(
      'reset <method> [name]',
      "Go back to the default, for one setting or all of a method's",
      named,
      load('config'),
    )
    .command(
      'export [file]',
      "Write variables and commands in config.mic's format",
      (sub) =>
        sub
          .positional('file', word('By default, standard output'))
          .options({ force: flag('Replace the file if it exists') }),
      load('config'),
    )
    .command(
      'import [file]',
      'Save all entries of a config.mic, or none if one is wrong',
      (sub) => sub.positional('file', word('By default, standard input')),
      load('config'),
    )
    .demandCommand(1, 'name an action')
    .example('$0 config set hi:itrans trim-last-halant 0', '')
    .example("$0 config set t:unicode start 'C-x | F8'", '')
    .example('$0 config set global candidates-group-size 5', '');
}

function ruleCommands(cli: Argv): Argv {
  const method = word("A method's id or file, or global");
  const keyed = (sub: Argv): Argv =>
    sub.positional('method', method).positional('keys', word("Keys as in trace, in quotes: 'a a . c' or 'C-x space'"));
  return cli
    .command(
      'add <method> <keys> <text>',
      "Type a text for some keys, ahead of the method's rules",
      (sub) => keyed(sub).positional('text', word('What they type')).example("$0 rule add hi:itrans 'a a . c' ऑ", ''),
      load('rule'),
    )
    .command(
      'list [method]',
      'List your rules for a method, or all of them',
      (sub) => sub.positional('method', method).options({ json: JSON_FLAG }),
      load('rule'),
    )
    .command('remove <method> <keys>', 'Remove one of your rules', keyed, load('rule'))
    .demandCommand(1, 'name an action')
    .example("$0 rule add global 'R s .' ₹", 'In every method');
}

function wordCommands(cli: Argv): Argv {
  const method = word("A casual method's id, such as hi:casual");
  const spelled = (sub: Argv): Argv =>
    sub.positional('method', method).positional('spelling', word('Letters from a to z. A first capital means nothing'));
  return cli
    .command(
      'add <method> [spelling] [text]',
      'Put a text first for exactly this spelling',
      (sub) =>
        spelled(sub)
          .positional('text', word('Any text. Without it and a spelling, each line of standard input gives both'))
          .check(({ spelling, text }) => {
            if (spelling !== undefined && text === undefined)
              throw new UsageError('give a text after the spelling, or neither to read standard input');
            return true;
          })
          .example('$0 word add hi:casual om ॐ', '')
          .example('$0 word add hi:casual < words.csv', 'A tab, comma or semicolon parts spelling and text'),
      load('word'),
    )
    .command(
      'list [method]',
      'List your words for a method, or all of them',
      (sub) =>
        sub
          .positional('method', method)
          .options({
            json: JSON_FLAG,
            learned: { type: 'boolean', describe: 'List instead what was learned and kept in a file' },
          }),
      load('word'),
    )
    .command('remove <method> <spelling>', 'Remove one of your words', spelled, load('word'))
    .demandCommand(1, 'name an action')
    .example("$0 word add hi:casual pata '12 MG Road, Pune'", '');
}

function authorCommands(cli: Argv): Argv {
  return cli
    .command(
      'check <files..>',
      'Find mistakes in method files',
      (sub) =>
        sub
          .positional('files', word('.mim or .mimx files, or ids'))
          .options({ json: JSON_FLAG, lgr: valued('Hold the methods against this label generation ruleset') })
          .example('$0 check ~/.m17n.d/*.mim', '')
          .example('$0 check hi:itrans --lgr hindi.xml', 'What it cannot type'),
      load('check'),
    )
    .command(
      'convert <file>',
      'Convert a method between .mim and XML',
      (sub) =>
        sub
          .positional('file', METHOD)
          .options({
            to: { choices: ['mim', 'mimx'], demandOption: true, describe: 'The syntax to write' },
            output: { ...valued('A new file, in place of standard output'), alias: 'o' },
          })
          .example('$0 convert my.mim --to mimx > my.mimx', ''),
      load('convert'),
    )
    .command(
      'lgr <file> [labels..]',
      'Evaluate labels by a label generation ruleset (RFC 7940)',
      (sub) =>
        sub
          .positional('file', word("The ruleset's XML file"))
          .positional('labels', word('By default, each line of standard input. Put -- before a leading hyphen'))
          .options({ json: flag('Print JSON, one object a line') })
          .example('$0 lgr hindi.xml नमस्ते', 'Its disposition and variants'),
      load('lgr'),
    );
}

function desktopCommands(cli: Argv): Argv {
  const places = (sub: Argv): Argv =>
    sub.options({
      user: flag('For you alone. The default unless you are root'),
      prefix: valued('Under this folder, such as /usr'),
      destdir: valued('Stage the files under this folder, for a package'),
    });
  return cli
    .command(
      'enable <methods..>',
      'Add methods to your input sources, and select the first',
      (sub) => sub.positional('methods', METHOD).example('$0 enable hi:casual hi:itrans', ''),
      load('enable'),
    )
    .command(
      'disable [methods..]',
      'Take methods out of your input sources',
      (sub) => sub.positional('methods', word("Methods' ids. By default, all of ibus-mim's")),
      load('disable'),
    )
    .command(
      'install',
      'Make IBus, D-Bus, systemd and the desktop find ibus-mim',
      (sub) => places(sub).example('$0 install', 'For you alone').example('sudo $0 install', 'For everyone'),
      load('install'),
    )
    .command('uninstall', 'Remove what install wrote, and keep your settings', places, load('uninstall'))
    .command(
      'preferences [method]',
      'Open the preferences window',
      (sub) => sub.positional('method', METHOD),
      load('preferences'),
    )
    .command('doctor', 'Find out why typing does not work', (sub) => sub.options({ json: JSON_FLAG }), load('doctor'))
    .command(
      'migrate',
      'Switch your input sources from ibus-m17n, and copy its settings',
      (sub) =>
        sub
          .options({ 'dry-run': flag('Only say what would change'), undo: flag('Take the migration back') })
          .example('$0 migrate --dry-run', ''),
      load('migrate'),
    )
    .command(
      'daemon',
      'Serve IBus and the session bus. IBus usually starts this',
      (sub) =>
        sub
          .options({
            select: valued('Select this method once started'),
            ibus: { ...flag('Started by ibus-daemon'), hidden: true },
          })
          .example('$0 daemon --select hi:itrans', 'Try a method without installing'),
      load('daemon'),
    )
    .command('engines', false, {}, load('engines'));
}

/** Bash's completion asks for the words that may follow. It gets commands and flags from yargs, and ids from here. */
function complete(
  current: string,
  args: { _: (string | number)[] },
  fromYargs: () => void,
  done: (words: string[]) => void,
): void {
  const words = args._.map(String).filter((item) => item !== 'ibus-mim' && item !== current);
  const wantsMethod =
    /^((en|dis)able( .*)?|describe|type|trace|how|learn|forget|preferences|config (list|get|set|reset)|(rule|word) (add|list|remove))$/.test(
      words.join(' '),
    );
  if (!wantsMethod || current.startsWith('-')) return fromYargs();
  const { Loader } = require('../m17n/loading/loader') as typeof Loaders;
  const ids = new Loader(process.env).catalog.methods().map(({ id }) => id);
  done(/^(word|learn|forget)$/.test(words[0]!) ? ids.filter((id) => id.includes('casual')) : ['global', ...ids]);
}

function buildParser(): Argv {
  const cli = yargs()
    .scriptName('ibus-mim')
    .usage('$0 <command>\n\nm17n input methods for IBus.')
    .parserConfiguration({ 'parse-numbers': false, 'parse-positional-numbers': false, 'dot-notation': false })
    .version(packageVersion())
    .locale('en');
  typingCommands(cli)
    .command('config', 'Customize variables, commands and options', configCommands)
    .command('rule', 'Add your own rules to a method', ruleCommands)
    .command('word', 'Add your own words to a casual method', wordCommands);
  return desktopCommands(authorCommands(cli))
    .completion('completion', false, complete as never)
    .demandCommand(1, 'name a command')
    .strict()
    .recommendCommands()
    .alias('help', 'h')
    .example("$0 type vi:telex 'tieengs vieetj'", 'Prints tiếng việt')
    .example('$0 list --help', 'Each command has help and examples')
    .wrap(Math.min(110, process.stdout.columns ?? 110))
    .fail((message, error) => {
      throw !error || error.name === 'YError' ? new UsageError(message) : error;
    });
}

/** Exits with 0 when done, 1 if the input or the system is at fault, and 2 for wrong usage. */
export async function main(args: readonly string[]): Promise<void> {
  try {
    await buildParser().parseAsync(shielded(args), {}, (error, _args, output) =>
      print(error || !output ? '' : `${output}\n`),
    );
  } catch (error) {
    if (!(error instanceof UsageError) && !(error instanceof InputError)) throw error;
    warn(
      error instanceof UsageError
        ? `${error.message.replaceAll(SHIELD, '')}\nSee "ibus-mim --help", or --help after a command.`
        : error.message,
    );
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}

// What programs can rely on, as lines that each state one fact, so that a compatible change only adds lines.
// To record a release, build a checkout of it and run: node test/support/surface.js CHECKOUT > surface.txt
const { readFileSync } = require('node:fs');
const { join, resolve } = require('node:path');
const ts = require('typescript');
const { finish } = require('../../dist/base/steps');
const { elementsOf, readXml, textOf } = require('../../dist/base/xml-reader');
const { rulesetXml } = require('./rulesets');
const { NAME, Session, until } = require('./session');

const parseXml = (text) => finish(readXml({ path: '', text })).root;
const named = (element, wanted) => elementsOf(element).filter(({ name }) => name === wanted);

/** Exports, the public members of their types, and how many arguments each function takes. */
function library({ root }) {
  const entry = join(root, require(join(root, 'package.json')).types);
  const program = ts.createProgram([entry], { strict: true, types: [], lib: ['lib.es2023.d.ts'] });
  const checker = program.getTypeChecker();
  const { ModifierFlags, SymbolFlags, TypeFlags } = ts;
  const plainTypes = (type) =>
    (type.isUnion() ? type.types : [type])
      .filter(({ flags }) => flags & (TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BooleanLike))
      .map((one) => checker.typeToString(one));
  const calls = (name, signatures) =>
    signatures.flatMap((signature) => {
      const { length } = signature.parameters;
      const counts = Array.from({ length: length + 1 }, (_, count) => count).slice(signature.minArgumentCount);
      const results = plainTypes(signature.getReturnType()).map((type) => `${name} returns ${type}`);
      return [...counts.map((count) => `${name} takes ${count}`), ...results];
    });
  const isOurs = ({ valueDeclaration: node }) =>
    node &&
    !program.isSourceFileDefaultLibrary(node.getSourceFile()) &&
    !(ts.getCombinedModifierFlags(node) & ModifierFlags.NonPublicAccessibilityModifier);
  const members = (owner, type) =>
    type
      .getProperties()
      .filter(isOurs)
      .flatMap((member) => {
        const [name, own] = [`${owner}.${member.name}`, checker.getTypeOfSymbol(member)];
        return [name, ...plainTypes(own).map((one) => `${name} is ${one}`), ...calls(name, own.getCallSignatures())];
      });
  const declared = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  return [
    ...Object.entries(require(root)).map(([name, value]) => `${name} is an exported ${typeof value}`),
    ...declared.flatMap((exported) => {
      const { name } = exported;
      const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const [value, type] = [checker.getTypeOfSymbol(symbol), checker.getDeclaredTypeOfSymbol(symbol)];
      return [name, ...calls(name, value.getCallSignatures()), ...members(name, value), ...members(`${name}#`, type)];
    }),
  ].map((line) => line.replace('#.', '#'));
}

/** As the help shows them. */
async function commands(subject, words = []) {
  const help = await subject.cli([...words, '--help']);
  const command = ['ibus-mim', ...words].join(' ');
  const section = (title) => new RegExp(`^${title}:\\n([^]*?)(?:\\n\\n|$(?![^]))`, 'm').exec(help)?.[1] ?? '';
  const positionals = help.split('\n')[0].match(/[<[]\S+/g) ?? [];
  const required = positionals.filter((word) => word.startsWith('<')).length;
  const most = positionals.some((word) => word.includes('..')) ? required + 2 : positionals.length;
  const facts = Array.from({ length: most - required + 1 }, (_, more) => `${command} takes ${required + more}`);
  for (const option of section('Options').split(/\n(?= {2,6}-)/)) {
    const [, short, long] = /(?:(-\w), )?(--[\w-]+)/.exec(option);
    const values = /\[choices: ([^\]]*)/.exec(option)?.[1].match(/\w+/g) ?? [/\[boolean/.test(option) ? '' : 'VALUE'];
    for (const flag of [short, long].filter(Boolean))
      facts.push(...values.map((one) => `${command} ${flag} ${one}`.trim()));
  }
  for (const [, word] of section('Commands').matchAll(new RegExp(`^  ${command} ([\\w-]+)`, 'gm')))
    facts.push(...(await commands(subject, [...words, word])));
  return facts;
}

function fieldsOf(path, value) {
  if (Array.isArray(value)) return [`${path} is array`, ...value.flatMap((item) => fieldsOf(`${path}[]`, item))];
  if (value === null || typeof value !== 'object') return [`${path} is ${value === null ? null : typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(`${path}.${key}`, item));
}

const JSON_COMMANDS = [
  [['list']],
  [['describe', 'hi:itrans']],
  [['describe', 'zh:py']],
  [['trace', 'zh:py'], 'n i'],
  [['trace', 'faulty.mim'], 'b'],
  [['check', 'faulty.mim']],
  [['config', 'list', 'hi:itrans']],
  [['config', 'get', 't:unicode', 'start']],
  [['doctor']],
  [['describe', 'lacking.mim']],
  [['rule', 'list']],
  [['check', 'latin.mim', '--lgr', 'ruleset.xml']],
];

/** These print one object a line. */
const JSON_LINE_COMMANDS = [
  [['how', 'latin.mim'], 'a\né\nक\n'],
  [['lgr', 'ruleset.xml'], `ab\n?\n${'a'.repeat(40)}\n`],
];

const RULESET = {
  data: '<char cp="{a}"><var cp="{b}" type="blocked"/></char><char cp="{b}"><var cp="{a}" type="blocked"/></char><char cp="{क}"/>',
};

async function json({ session, cli }) {
  session.write('faulty.mim', '(input-method t f) (map (letters ("b" (div n 0)))) (state (init (letters) (leters)))');
  // Only a method that is unavailable has a reason in the list.
  session.write('.m17n.d/deep.mim', `(input-method t deep)\n(title ${'('.repeat(300)}`);
  const lacking = '(input-method t lacking) (module (absent f)) (state (init))';
  for (const name of ['lacking.mim', '.m17n.d/lacking.mim']) session.write(name, lacking);
  session.write('latin.mim', '(input-method t latin) (map (m ("a" "a") ("e" "e\u0301"))) (state (init (m)))');
  session.write('ruleset.xml', rulesetXml(RULESET));
  await cli(['rule', 'add', 'global', 'R s .', '₹']);
  const facts = [];
  for (const command of [...JSON_COMMANDS, ...JSON_LINE_COMMANDS]) {
    const [words, input] = command;
    const output = await cli([...words, '--json'], input);
    const values = JSON_LINE_COMMANDS.includes(command) ? output.trim().split('\n') : [output];
    facts.push(...values.flatMap((value) => fieldsOf(`${words.join(' ')} $`, JSON.parse(value))));
  }
  return facts;
}

async function engines({ cli }) {
  return elementsOf(parseXml(await cli(['engines']))).map((engine) => textOf(named(engine, 'name')[0]));
}

const OBJECTS = ['', '/global', '/hi/itrans', '/hi/itrans/variables/trim_last_halant', '/t/unicode/commands/start'];

/** As a running daemon serves it. */
async function dbus({ session, main }) {
  const daemon = session.spawn(process.execPath, [main, 'daemon']);
  await until('the daemon to own its name', async () => (await session.ownerPid()) === daemon.pid, 60_000);
  const facts = [];
  for (const path of OBJECTS) {
    const reply = await session.call(path, 'org.freedesktop.DBus.Introspectable.Introspect');
    for (const iface of named(parseXml(reply.replace(/^string "|"$/g, '')), 'interface')) {
      for (const member of elementsOf(iface)) {
        const { name, type, access } = member.attributes;
        const start = `${path || '/'} ${iface.attributes.name.replace(`${NAME}.`, '')}.${name} ${member.name}`;
        const args = named(member, 'arg').map(
          ({ attributes }) => `${attributes.direction ?? 'out'}:${attributes.type}`,
        );
        facts.push(
          ...(access?.match(/read|write/g).map((right) => `${start} ${type} ${right}`) ?? [`${start}(${args})`]),
        );
      }
    }
  }
  return facts;
}

function gsettings({ root }) {
  const file = join(root, 'data/schemas/org.freedesktop.ibus.engine.mim.gschema.xml');
  return named(parseXml(readFileSync(file, 'utf8')), 'schema').flatMap((schema) =>
    named(schema, 'key').map((key) => {
      const [{ id, path = 'relocatable' }, { name, type }] = [schema.attributes, key.attributes];
      return `${id} ${path} ${name} ${type} ${textOf(named(key, 'default')[0])}`;
    }),
  );
}

const PARTS = { library, commands, json, engines, dbus, gsettings };

/** One part of the surface of the built package at `root`. */
async function surfaceOf(root, part) {
  const session = await Session.start({ install: false });
  const main = join(root, 'dist/cli/main.js');
  const cli = async (args, input) => (await session.run(process.execPath, [main, ...args], { input })).stdout;
  try {
    return [...new Set(await PARTS[part]({ root, session, main, cli }))].map((fact) => `${part}: ${fact}`).sort();
  } finally {
    session.destroy();
  }
}

async function record(root) {
  for (const part of Object.keys(PARTS)) console.log((await surfaceOf(root, part)).join('\n'));
}

if (require.main === module) void record(resolve(process.argv[2]));

module.exports = { PARTS: Object.keys(PARTS), surfaceOf };

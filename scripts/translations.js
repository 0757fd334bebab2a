// `npm run translations` writes po/ibus-mim.pot from the sources and the build, and brings each catalogue in line with it.
const { readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join, relative } = require('node:path');
const { po } = require('gettext-parser');
const ts = require('typescript');
const { finish } = require('../dist/base/steps');
const { optionSpecs } = require('../dist/m17n/customization/options');
const { Loader } = require('../dist/m17n/loading/loader');
const { BUILT_IN } = require('../dist/m17n/modules/built-in');
const { DESKTOP_FILES, PO_FOLDER, readCatalogues } = require('./catalogues');

const root = join(__dirname, '..');
const TEMPLATE = join(PO_FOLDER, 'ibus-mim.pot');
const HEADERS = { 'Project-Id-Version': 'ibus-mim', 'Content-Type': 'text/plain; charset=utf-8' };

// Each of these gives pairs of a file and a message.

function inCode() {
  const files = readdirSync(join(root, 'src'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  return files.sort().flatMap((name) => {
    const [file, found] = [join('src', name), []];
    const text = readFileSync(join(root, file), 'utf8');
    const visit = (node) => {
      if (ts.isCallExpression(node) && node.expression.escapedText === '_') {
        if (!ts.isStringLiteralLike(node.arguments[0])) throw new Error(`${file}: ${node.getText()} needs a literal`);
        found.push([file, node.arguments[0].text]);
      }
      ts.forEachChild(node, visit);
    };
    if (/\b_\(/.test(text)) visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
    return found;
  });
}

const byLine = (file, texts) => texts.flatMap((text) => text?.match(/\S.*/g) ?? []).map((line) => [file, line.trim()]);

function inMethods() {
  const { catalog } = new Loader({}, [join(root, 'data/m17n')]);
  return catalog.methods().flatMap(({ path }) => {
    const definition = finish(catalog.read(path));
    const described = [definition, ...definition.variables, ...definition.commands];
    return byLine(
      relative(root, path),
      described.map(({ description }) => description?.text),
    );
  });
}

function inSettings() {
  const options = [...optionSpecs('t:any'), ...optionSpecs('global')];
  const variables = [...BUILT_IN.values()].flatMap((module) => module.variables ?? []);
  return [
    ...byLine(
      'src/m17n/customization/options.ts',
      options.flatMap(({ description, choices = [] }) => [description, ...choices]),
    ),
    ...byLine(
      'src/m17n/modules/built-in.ts',
      variables.map(({ description }) => description?.text),
    ),
  ];
}

function inDesktopFiles() {
  return DESKTOP_FILES.flatMap(({ name, pattern }) =>
    [...readFileSync(join(root, 'data', name), 'utf8').matchAll(pattern)].map(({ groups }) => [
      `data/${name}`,
      groups.text,
    ]),
  );
}

function entries() {
  const files = new Map();
  for (const [file, text] of [...inCode(), ...inSettings(), ...inMethods(), ...inDesktopFiles()])
    files.set(text, new Set(files.get(text)).add(file));
  return [...files].map(([msgid, places]) => ({
    msgid,
    msgstr: [''],
    comments: { reference: [...places].join('\n'), flag: /\{\w+\}/.test(msgid) ? 'python-brace-format' : '' },
  }));
}

function compile(headers, list) {
  const translations = { '': Object.fromEntries(list.map((entry) => [entry.msgid, entry])) };
  return `${po.compile({ charset: 'utf-8', headers, translations }, { foldLength: 0 })}`.replace(/\n*$/, '\n');
}

const template = (list = entries()) => compile(HEADERS, list);

/** Only the template names the files, so that a move changes no catalogue. */
function merged({ headers, messages }, list) {
  const kept = list.map(({ msgid, comments }) => {
    const { msgstr = [''], comments: own = {} } = messages[msgid] ?? {};
    const flag = [/fuzzy/.test(own.flag) && 'fuzzy', comments.flag].filter(Boolean).join(', ');
    return { msgid, msgstr, comments: { translator: own.translator, flag } };
  });
  return compile(headers, [messages[''], ...kept]);
}

if (require.main === module) {
  const list = entries();
  writeFileSync(TEMPLATE, template(list));
  for (const catalogue of readCatalogues()) {
    writeFileSync(catalogue.path, merged(catalogue, list));
    const missing = list.filter(({ msgid }) => !catalogue.translations.has(msgid));
    console.log(`${relative(root, catalogue.path)}: ${missing.length} of ${list.length} messages to translate`);
  }
}

module.exports = { TEMPLATE, template };

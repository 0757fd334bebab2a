// Turns the catalogues in po/ into what is read at run time.
const { mkdirSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { po } = require('gettext-parser');
const { escapeXml } = require('../dist/base/xml-text');

const root = join(__dirname, '..');
const PO_FOLDER = join(root, 'po');

/** These hold all their languages themselves: a translated line follows each line that `pattern` finds. */
const DESKTOP_FILES = [
  {
    name: 'ibus-setup-mim.desktop',
    pattern: /^(?<key>Name|Comment|Keywords)=(?<text>.*)$/gm,
    line: ({ key }, language, text) => `${key}[${language}]=${text.replaceAll('\\', '\\\\').replaceAll('\n', '\\n')}`,
  },
  {
    name: 'org.freedesktop.IBus.Mim.metainfo.xml',
    pattern: /^(?<indent> *)<(?<key>summary|p)>(?<text>.*)<.*$/gm,
    line: ({ indent, key }, language, text) =>
      `${indent}<${key} xml:lang="${language.replace('_', '-')}">${escapeXml(text)}</${key}>`,
  },
];

/** `translations` leaves out what is empty or marked as fuzzy, as gettext does. */
function readCatalogues() {
  const names = readdirSync(PO_FOLDER).filter((name) => name.endsWith('.po'));
  return names.sort().map((name) => {
    const path = join(PO_FOLDER, name);
    const parsed = po.parse(readFileSync(path));
    const messages = parsed.translations[''];
    const done = Object.values(messages).filter(
      ({ msgid, msgstr, comments }) => msgid && msgstr[0] && !/fuzzy/.test(comments?.flag),
    );
    const translations = new Map(done.map(({ msgid, msgstr }) => [msgid, msgstr[0]]));
    return { path, language: basename(name, '.po'), headers: parsed.headers, messages, translations };
  });
}

function writeTranslations(dist) {
  const catalogues = readCatalogues();
  mkdirSync(join(dist, 'locale'));
  for (const { language, translations } of catalogues)
    writeFileSync(join(dist, 'locale', `${language}.json`), JSON.stringify(Object.fromEntries(translations)));
  for (const { name, pattern, line } of DESKTOP_FILES) {
    const text = readFileSync(join(root, 'data', name), 'utf8').replace(pattern, (original, ...match) => {
      const groups = match.at(-1);
      const known = catalogues.filter(({ translations }) => translations.has(groups.text));
      return [
        original,
        ...known.map(({ language, translations }) => line(groups, language, translations.get(groups.text))),
      ].join('\n');
    });
    writeFileSync(join(dist, name), text);
  }
}

module.exports = { DESKTOP_FILES, PO_FOLDER, readCatalogues, writeTranslations };

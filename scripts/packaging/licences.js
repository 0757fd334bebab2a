const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { ROOT } = require('./tools');

const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;
const PERMISSIVE = /^(MIT(\/X11)?|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|BlueOak-1\.0\.0|Unlicense|CC0-1\.0)$/;

const APACHE = '/usr/share/common-licenses/Apache-2.0';

/** Its package.json names none. */
const KNOWN = { jsbi: 'Apache-2.0' };

function licenceOf({ name, license: declared = KNOWN[name] }) {
  const license = declared?.type ?? declared;
  const choices = String(license).replace(/[()]/g, '').split(' OR ');
  if (!choices.some((choice) => PERMISSIVE.test(choice)))
    throw new Error(`${name} is under the licence ${license}, which is not known to be permissive`);
  return license;
}

function textOf({ folder, manifest, neededBy }) {
  const files = readdirSync(folder).filter((name) => LICENCE_FILE.test(name));
  if (files.length > 0) return files.map((name) => readFileSync(join(folder, name), 'utf8')).join('\n');
  // A package that only carries another's binary for one platform.
  if (manifest.cpu && manifest.license === neededBy.manifest.license) return textOf(neededBy);
  const standard = join(__dirname, 'files', `${manifest.license}.txt`);
  if (!existsSync(standard) || !manifest.author) throw new Error(`${manifest.name} has no licence text`);
  return `Copyright (c) ${manifest.author.name ?? manifest.author} and contributors\n\n${readFileSync(standard, 'utf8')}`;
}

/** The licences of all that a package bundles, in full. */
function licenceTexts(runtime, packages) {
  const sections = new Map([
    [`Node.js ${runtime.version}`, readFileSync(runtime.licence, 'utf8')],
    [
      'The Unicode Character Database (Unicode-3.0)',
      'data/unicode.json is derived from it. Copyright (c) Unicode, Inc.\nThe Unicode License v3 stands above in full, under ICU in Node.js.',
    ],
    [
      'The tables and models of the casual methods (CC-BY-SA-4.0)',
      /^## Credit\n([^]*?)^## /m.exec(readFileSync(join(ROOT, 'data/casual/README.md'), 'utf8'))[1],
    ],
    [
      "The word lists in those models, from Tesseract's tessdata_fast (Apache-2.0)",
      `Copyright 1988-1995 Hewlett Packard Company, 2006-2022 Google Inc.\n${readFileSync(APACHE, 'utf8')}`,
    ],
    [
      'The English sounds in those models, from the CMU Pronouncing Dictionary (BSD-2-Clause)',
      readFileSync(join(__dirname, 'files/cmudict.txt'), 'utf8'),
    ],
    ...packages.map((own) => [
      `${own.manifest.name} ${own.manifest.version} (${licenceOf(own.manifest)})`,
      textOf(own),
    ]),
  ]);
  const rule = '='.repeat(78);
  return [...sections]
    .map(([title, text]) => `${rule}\n${title}\n${rule}\n\n${text.replaceAll('\r', '').trim()}\n`)
    .join('\n');
}

module.exports = { licenceOf, licenceTexts };

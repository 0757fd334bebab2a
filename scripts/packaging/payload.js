// The folder that both packages hold.
const { chmodSync, cpSync, lstatSync, readdirSync, readFileSync, rmdirSync, writeFileSync } = require('node:fs');
const { join, relative } = require('node:path');
const { compiledInPackages, runtimePackages } = require('./dependencies');
const { licenceTexts } = require('./licences');
const { rehearse } = require('./rehearsal');
const { privateRuntime } = require('./runtime');
const { readJson, ROOT, run } = require('./tools');

/** Paths inside a package that Node never loads. All else is kept, since a package may read any file of its own. */
const NOT_LOADED = [
  /(^|\/)(\.|(licen[cs]e|copying|notice|readme|change(s|log)|history|authors|makefile|cmakelists)([.-][^/]*)?(?<!\.js)$)/i,
  /\.(md|[cm]?ts|map|flow|c|cc|h|hh|inc|S|asm|def|gypi?|html|ico|png|svg|sh|ya?ml|lock)$/,
  /^(node_modules|tests?|docs?|examples?|bench(marks?)?(\.js)?|fixtures|coverage|vendor|musl_\w+)$/,
  /(^|\/)(CNAME|(tests?|example|browser|tsconfig|eslint\.config)\.m?js(on)?)$/,
];
const NOT_LOADED_IN = { 'node-gtk': /^(bin|build|scripts|src|tools|lib\/binding)$/ };

function copy(from, to, unwanted = []) {
  const filter = (path) => !unwanted.some((pattern) => pattern?.test(relative(from, path)));
  cpSync(from, to, { recursive: true, dereference: true, filter });
}

/** Modes that owe nothing to npm or the umask, and no empty folders. */
function tidy(path, isProgram) {
  if (!lstatSync(path).isDirectory()) return chmodSync(path, isProgram(path) ? 0o755 : 0o644);
  for (const name of readdirSync(path)) tidy(join(path, name), isProgram);
  return readdirSync(path).length === 0 ? rmdirSync(path) : chmodSync(path, 0o755);
}

/** A package is all that its user installs, and holds only the models, not what they are built from. */
function requireWordLists() {
  const { finish } = require('../../dist/base/steps');
  const { howToInstall, tesseractData } = require('../../dist/base/packages');
  const { LANGUAGES } = require('../../dist/casual/script/languages');
  const { hasList, readShipped } = require('../../dist/casual/storage/shelf');
  const lacking = LANGUAGES.filter(({ code }) => !hasList(finish(readShipped(code))));
  const needs = lacking.map(({ code }) => tesseractData(code));
  if (needs.length > 0) throw new Error(`word lists are missing: ${howToInstall(needs, { then: 'npm run build' })}`);
}

/** Fills `folder`, and returns the licence texts that must go with it. `form` is "deb" or "tarball". */
async function stagePayload(folder, form) {
  requireWordLists();
  const runtime = await privateRuntime();
  const packages = runtimePackages();
  const licences = licenceTexts(runtime, [...packages, ...compiledInPackages()]);
  const { name, version, description, main, exports, optionalDependencies } = readJson(ROOT, 'package.json');
  const manifest = { name, version, description, main, exports, optionalDependencies, packagedAs: form };

  copy(join(ROOT, 'dist'), join(folder, 'dist'), [/\.d\.ts$/, /^casual\/training$/]);
  copy(join(ROOT, 'data'), join(folder, 'data'), [/^launch\.sh$/, /^casual\/(everyday|\w+\.words\.txt)$/]);
  copy(join(ROOT, 'systemd'), join(folder, 'systemd'));
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  for (const { folder: from, manifest: own } of packages)
    copy(from, join(folder, relative(ROOT, from)), [...NOT_LOADED, NOT_LOADED_IN[own.name]]);

  const [command, node] = [join(folder, 'bin/ibus-mim'), join(folder, 'runtime/node')];
  copy(join(__dirname, 'files/ibus-mim.sh'), command);
  copy(runtime.node, node);
  const abi = await run(node, ['--print', 'process.versions.modules']);
  copy(
    runtime.binding,
    join(folder, `node_modules/node-gtk/lib/binding/node-v${abi}-linux-${process.arch}/node_gtk.node`),
  );
  await run(node, [join(ROOT, 'scripts/bundle.js'), folder], { env: {} });

  // Only bin/ibus-mim may start the scripts: their first line would look for the user's Node.
  for (const path of readdirSync(folder, { recursive: true }).filter((file) => /\.[cm]?js$/.test(file))) {
    const text = lstatSync(join(folder, path)).isFile() ? readFileSync(join(folder, path), 'utf8') : '';
    if (text.startsWith('#!')) writeFileSync(join(folder, path), text.replace(/.*/, ''));
  }
  tidy(folder, (path) => path === command || path === node);
  await rehearse(folder);
  return licences;
}

function copyManual(folder) {
  for (const name of ['README.md', 'docs']) {
    copy(join(ROOT, name), join(folder, name));
    tidy(join(folder, name), () => false);
  }
}

module.exports = { copyManual, stagePayload };

// The npm packages that ibus-mim loads at run time.
const { existsSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { readJson, ROOT } = require('./tools');

/** What these packages need only to build themselves, or in parts that ibus-mim never loads. */
const UNUSED = {
  'node-gtk': ['@mapbox/node-pre-gyp', 'nan', 'node-gyp', 'remove-trailing-spaces', 'unindent'],
  'dbus-next': ['event-stream', 'hexy', 'usocket'],
};

function findPackage(name, from) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return folder;
  return from === ROOT ? undefined : findPackage(name, dirname(from));
}

/** Each package's `folder` and `manifest`, and the package that it is `neededBy`. */
function packagesFor(manifest) {
  const found = new Map();
  const visit = (own) => {
    const { name: parent, dependencies, optionalDependencies = {} } = own.manifest;
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
      if (UNUSED[parent]?.includes(name)) continue;
      const folder = findPackage(name, own.folder);
      // Binaries for other platforms are optional, and absent. What is optional for npm's users is not for a package.
      if (!folder && (own.folder === ROOT || !(name in optionalDependencies)))
        throw new Error(`${parent} needs ${name}, which is not installed; run "npm ci"`);
      if (!folder || found.has(folder)) continue;
      found.set(folder, { folder, manifest: readJson(folder, 'package.json'), neededBy: own });
      visit(found.get(folder));
    }
  };
  visit({ folder: ROOT, manifest });
  return [...found.values()].sort((a, b) => (a.folder < b.folder ? -1 : 1));
}

const runtimePackages = () => packagesFor(readJson(ROOT, 'package.json'));

/** Development dependencies whose code or data the build copies into dist/. */
const compiledInPackages = () =>
  packagesFor({ name: 'ibus-mim', dependencies: { linebreak: '*', 'cmu-pronouncing-dictionary': '*' } });

module.exports = { compiledInPackages, runtimePackages };

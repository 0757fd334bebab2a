// `npm run test:debian13 [-- --root DIR] [--deb FILE] [--grep PATTERN]` plays the table of cases on Debian 13's desktops.
const { existsSync, readdirSync } = require('node:fs');
const { join, resolve } = require('node:path');
const { parseArgs } = require('node:util');
const { must, PROJECT, Root } = require('./root');

/** The package's own Node also runs the tests. */
const NODE = '/usr/lib/ibus-mim/runtime/node';

function buildPackage() {
  const folder = join(PROJECT, 'build', 'debian13-package');
  must(process.execPath, join(PROJECT, 'scripts', 'package.js'), '--quick', '--output', folder);
  const { version } = require(join(PROJECT, 'package.json'));
  return join(
    folder,
    readdirSync(folder).find((name) => name.startsWith(`ibus-mim_${version}_`)),
  );
}

function main() {
  const text = { type: 'string' };
  const { values } = parseArgs({ options: { root: text, deb: text, grep: text } });
  if (process.getuid() !== 0) throw new Error('it needs root, to make and enter a Debian system');
  if (values.deb && !existsSync(values.deb)) throw new Error(`there is no ${values.deb}`);
  const root = new Root(resolve(values.root ?? join(PROJECT, 'build', 'debian13')));
  root.complete();
  root.install(values.deb ?? buildPackage());
  const passed = ['ENGINE_PREFIX', 'PATIENCE_MS', 'IBUS_TRACE'].filter((name) => process.env[name]);
  return root.asUser(
    ...passed.map((name) => `${name}=${process.env[name]}`),
    ...[NODE, 'node_modules/mocha/bin/mocha.js', '--no-package', '--exit', '--slow', '30000'],
    // IBus's Wayland front end and Firefox have races of their own, with any engine.
    ...['--retries', '1'],
    ...(values.grep ? ['--grep', values.grep, '--fail-zero'] : []),
    ...['desktops', 'preferences'].map((name) => `test/desktops/debian13/${name}.js`),
  );
}

try {
  process.exitCode = main();
} catch (error) {
  console.error(`Cannot test on Debian 13: ${error.message}`);
  process.exitCode = 1;
}

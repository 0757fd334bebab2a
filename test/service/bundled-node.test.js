const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } = require('node:fs');
const { basename, dirname, join } = require('node:path');
const { devDependencies } = require('../../package.json');
const { stagePayload } = require('../../scripts/packaging/payload');
const { ROOT } = require('../support/native');
const { scratchHome } = require('../support/scratch');

/** These try the interpreter or the front ends' table at length, whichever Node runs them, or npm's installation. */
const LEFT_OUT = ['front-ends.test.js', 'parity.test.js', 'soak.test.js', 'survival.test.js', basename(__filename)];
const FILES = [
  ...readdirSync(__dirname)
    .filter((name) => name.endsWith('.test.js') && !LEFT_OUT.includes(name))
    .map((name) => `test/service/${name}`),
  // Nothing else asks so much of node-gtk.
  'test/tools/preferences.test.js',
];

describe("the daemon's tests, in the package and under its Node", function () {
  // Each of them has a limit of its own.
  this.timeout(0);
  const home = scratchHome();

  before(async () => {
    await stagePayload(home.path, 'tarball');
    for (const name of ['test', 'scripts', 'docs'])
      cpSync(join(ROOT, name), join(home.path, name), { recursive: true });
    for (const name of Object.keys(devDependencies)) {
      const link = join(home.path, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      if (!existsSync(link)) symlinkSync(join(ROOT, 'node_modules', name), link);
    }
  });

  for (const file of FILES) {
    it(file, async () => {
      const mocha = [require.resolve('mocha/bin/mocha.js'), '--no-package', '--exit', '--timeout=120000', file];
      const run = spawn(join(home.path, 'runtime/node'), mocha, { cwd: home.path, env: { PATH: process.env.PATH } });
      let output = '';
      for (const stream of [run.stdout, run.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
      const [status] = await once(run, 'close');
      assert.ok(status === 0 && /^ +[1-9]\d* passing/m.test(output), output);
    });
  }
});

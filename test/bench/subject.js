const { execFileSync } = require('node:child_process');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { stagePayload } = require('../../scripts/packaging/payload');
const { CLI } = require('../support/session');

/** What is measured: the words of its `command`, its `node`, and the `root` of its package. */
const CHECKOUT = { command: [process.execPath, CLI], node: process.execPath, root: join(__dirname, '../..') };

async function packaged() {
  const folder = mkdtempSync(join(tmpdir(), 'ibus-mim-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  await stagePayload(folder, 'tarball');
  // Until a new file is written out, its pages count as the private dirty memory of whoever maps it.
  execFileSync('sync', ['--file-system', folder]);
  return { command: [join(folder, 'bin/ibus-mim')], node: join(folder, 'runtime/node'), root: folder };
}

module.exports = { CHECKOUT, packaged };

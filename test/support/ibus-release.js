const { execFileSync } = require('node:child_process');
const { readFileSync, symlinkSync } = require('node:fs');
const { dirname, join } = require('node:path');

/** Starts the session's ibus-daemon on a copy of libibus that is named as that of IBus 1.5.`release` is. */
function startIBusAs(session, release) {
  const folder = execFileSync('pkg-config', ['--variable=libdir', 'ibus-1.0'], { encoding: 'utf8' }).trim();
  const name = 'libibus-1.0.so.5';
  const copy = session.write(`lib/${name}.0.${500 + release}`, readFileSync(join(folder, name)));
  symlinkSync(copy, join(dirname(copy), name));
  return session.startIBus({ env: { LD_LIBRARY_PATH: dirname(copy) } });
}

module.exports = { startIBusAs };

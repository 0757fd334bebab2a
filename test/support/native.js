const { execFileSync } = require('node:child_process');
const { existsSync, mkdirSync, renameSync, statSync } = require('node:fs');
const { join } = require('node:path');

const ROOT = join(__dirname, '..', '..');

/** Compiles test/reference/NAME.c against a pkg-config package, unless that is done. */
function buildNative(name, library) {
  const source = join(ROOT, 'test', 'reference', `${name}.c`);
  const program = join(ROOT, 'build', name);
  if (!existsSync(program) || statSync(program).mtimeMs < statSync(source).mtimeMs) {
    mkdirSync(join(ROOT, 'build'), { recursive: true });
    const flags = execFileSync('pkg-config', ['--cflags', '--libs', library], { encoding: 'utf8' }).trim().split(/\s+/);
    execFileSync('cc', ['-O2', '-o', `${program}.${process.pid}`, source, ...flags]);
    renameSync(`${program}.${process.pid}`, program);
  }
  return program;
}

module.exports = { ROOT, buildNative };

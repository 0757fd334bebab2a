// Compiles src/ and the GSettings schema into dist/. npm also runs this as `prepare`.
const { execFileSync, spawnSync } = require('node:child_process');
const { chmodSync, existsSync, mkdirSync, rmSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..');
const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
const dist = join(root, 'dist');
// `npm pack --json` reads standard output.
const run = (program, args) => execFileSync(program, args, { cwd: root, stdio: ['ignore', 2, 2] });

// npm prepares a git URL for a global install without its dev dependencies.
if (!existsSync(tsc)) run('npm', ['ci', '--global=false', '--prefix', '.', '--include=dev', '--ignore-scripts']);

rmSync(dist, { recursive: true, force: true });
run(process.execPath, [tsc]);
chmodSync(join(dist, 'cli', 'main.js'), 0o755);

mkdirSync(join(dist, 'schemas'));
const schemas = spawnSync('glib-compile-schemas', ['--strict', `--targetdir=${join(dist, 'schemas')}`, join(root, 'data', 'schemas')], { stdio: 'inherit' });
if (schemas.error) console.error('glib-compile-schemas is missing, so settings will need "ibus-mim install" (sudo apt install libglib2.0-bin)');
else process.exitCode = schemas.status;

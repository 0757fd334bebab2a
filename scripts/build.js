// Builds dist/. npm also runs this as `prepare`.
const { execFileSync, spawnSync } = require('node:child_process');
const { chmodSync, existsSync, mkdirSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { writeBundles, writeBytecode } = require('./bundle');

const root = join(__dirname, '..');
const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
const dist = join(root, 'dist');
// Nothing goes to standard output, which `npm pack --json` needs for itself.
const run = (program, args) => execFileSync(program, args, { cwd: root, stdio: ['ignore', 2, 2] });

function compileSchemas() {
  mkdirSync(join(dist, 'schemas'));
  const { error, status } = spawnSync(
    'glib-compile-schemas',
    ['--strict', `--targetdir=${join(dist, 'schemas')}`, join(root, 'data', 'schemas')],
    { stdio: 'inherit' },
  );
  if (error) {
    const { howToInstall, NEEDS } = require('../dist/base/packages');
    const fix = howToInstall([NEEDS.schemaCompiler]);
    console.error(`glib-compile-schemas is missing, so settings will need "ibus-mim install" (${fix})`);
  } else if (status !== 0) throw new Error('the GSettings schema does not compile');
}

function writeLanguageNames() {
  const names = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const codes = letters.flatMap((a) => letters.flatMap((b) => ['', ...letters].map((c) => a + b + c)));
  writeFileSync(
    join(dist, 'languages.json'),
    JSON.stringify(codes.map((code) => [code, names.of(code)]).filter(([, name]) => name)),
  );
}

async function shipCasualModels() {
  const { dictionary } = await import('cmu-pronouncing-dictionary');
  require('../dist/casual/storage/ship').shipModels(join(root, 'build', 'casual'), dictionary, process.env);
}

// npm prepares a git URL for a global install without its dev dependencies.
if (!existsSync(tsc)) run('npm', ['ci', '--global=false', '--prefix', '.', '--include=dev', '--ignore-scripts']);

rmSync(dist, { recursive: true, force: true });
run(process.execPath, [tsc]);
chmodSync(join(dist, 'cli', 'main.js'), 0o755);
compileSchemas();
writeLanguageNames();
require('./catalogues').writeTranslations(dist);
require('./bundle-linebreak')();
writeBundles(root);
// Last, since it changes V8's flags.
void shipCasualModels().then(() => writeBytecode(root));

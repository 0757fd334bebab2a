// Installs what is missing on a Debian machine, then builds: `node scripts/setup.js run|package|test`.
const { execFileSync, spawnSync } = require('node:child_process');
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

const TO_RUN = [
  ...[
    'ibus',
    'm17n-db',
    'dbus-daemon',
    'dbus-bin',
    'dconf-gsettings-backend',
    'dconf-service',
    'libglib2.0-bin',
    'libx11-data',
    'fontconfig',
  ],
  // node-gtk is compiled against these.
  ...['build-essential', 'pkg-config', 'python3', 'libgirepository1.0-dev', 'libcairo2-dev'],
  ...['gir1.2-gtk-4.0', 'gir1.2-adw-1', 'libharfbuzz-gobject0'],
  // The casual methods' models are built from their word lists.
  ...'hin mar ben guj tel kan mal tam pan urd sin'.split(' ').map((language) => `tesseract-ocr-${language}`),
];
const TO_PACKAGE = ['dpkg-dev', 'binutils', 'xz-utils'];
const TO_TEST = [
  ...TO_PACKAGE,
  'lintian',
  ...[
    'libm17n-dev',
    'ibus-m17n',
    'libibus-1.0-dev',
    'gir1.2-ibus-1.0',
    'ibus-gtk3',
    'ibus-gtk4',
    'gir1.2-gtk-3.0',
    'dconf-cli',
    'gsettings-desktop-schemas',
  ],
  ...[
    'xvfb',
    'xdotool',
    'x11-xkb-utils',
    'fonts-noto-core',
    'aspell',
    'aspell-en',
    'systemd',
    'desktop-file-utils',
    'appstream',
    'gettext',
    'libxml2-utils',
    'man-db',
    'git',
  ],
  // The desktops and applications that are typed into.
  ...['gnome-shell', 'libgl1-mesa-dri', 'python3-dbusmock', 'python3-gi', 'openbox', 'x11-utils', 'xterm', 'chromium'],
  ...['python3-pyqt5', 'python3-pyqt6', 'qt6-qpa-plugins'],
  // What ja:anthy and the casual methods read.
  ...['anthy', 'hunspell-hi', 'hunspell-bn', 'hunspell-gu', 'hunspell-te', 'hunspell-ml'],
  ...['aspell-hi', 'aspell-mr', 'aspell-kn', 'aspell-ta', 'aspell-pa', 'hunspell-si'],
];

const root = join(__dirname, '..');

function run(program, args, env = {}) {
  execFileSync(program, args, { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } });
}

function installDebianPackages(wanted) {
  const query = spawnSync('dpkg-query', ['--show', '--showformat=${Package} ${db:Status-Status}\n', ...wanted], {
    encoding: 'utf8',
  });
  if (query.error)
    return console.log(`This is not Debian, so make sure yourself that you have the likes of: ${wanted.join(' ')}`);
  const missing = wanted.filter((name) => !query.stdout.split('\n').includes(`${name} installed`));
  if (missing.length === 0) return;
  console.log(`Installing Debian packages: ${missing.join(' ')}`);
  const [program, ...prefix] = [
    ...(process.getuid() === 0 ? [] : ['sudo']),
    'env',
    'DEBIAN_FRONTEND=noninteractive',
    'apt-get',
    '-qq',
  ];
  run(program, [...prefix, 'update']);
  run(program, [...prefix, 'install', '--yes', '--no-install-recommends', ...missing]);
}

function npmPackagesAreCurrent() {
  const packagesOf = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});
  const installed = packagesOf(join(root, 'node_modules', '.package-lock.json'));
  const locked = Object.entries(packagesOf(join(root, 'package-lock.json')));
  return locked.every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

const nodeGtkLoads = () => spawnSync(process.execPath, ['-e', "require('node-gtk')"], { cwd: root }).status === 0;

try {
  installDebianPackages([...TO_RUN, ...({ test: TO_TEST, package: TO_PACKAGE }[process.argv[2]] ?? [])]);
  if (npmPackagesAreCurrent() && nodeGtkLoads()) run(process.execPath, [join(__dirname, 'build.js')]);
  else {
    console.log('Installing npm packages. Compiling node-gtk takes a minute or two.');
    run('npm', ['ci', '--include=dev', '--include=optional'], { JOBS: 'max' });
    if (!nodeGtkLoads()) throw new Error('node-gtk did not build; "npm ci --foreground-scripts" shows why');
  }
} catch (error) {
  console.error(`Setup failed: ${error.message}`);
  process.exitCode = 1;
}

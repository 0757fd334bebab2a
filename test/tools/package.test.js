const assert = require('node:assert/strict');
const { existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync, renameSync, symlinkSync } = require('node:fs');
const { join } = require('node:path');
const { findProgram } = require('../../dist/base/find-program');
const { LANGUAGES } = require('../../dist/casual/script/languages');
const { withoutDictionaries } = require('../support/casual');
const { dependencies, optionalDependencies, version } = require('../../package.json');
const { licenceOf } = require('../../scripts/packaging/licences');
const { run } = require('../../scripts/packaging/tools');
const { describeFirstWord } = require('./first-word');
const { ROOT } = require('../support/native');
const { scratchHome } = require('../support/scratch');
const { Session, until } = require('../support/session');

const DESKTOP_PROGRAMS = ['dbus-daemon', 'dbus-send', 'glib-compile-schemas', 'gsettings', 'ibus', 'ibus-daemon'];

describe('npm run package', function () {
  // Compiling and compressing take as long as the machine needs.
  this.timeout(0);
  const release = scratchHome();
  let deb, tarball, session;

  before(async () => {
    await run(process.execPath, [join(ROOT, 'scripts/package.js'), '--quick', '--output', release.path]);
    deb = join(release.path, `ibus-mim_${version}_${await run('dpkg', ['--print-architecture'])}.deb`);
    tarball = join(release.path, `ibus-mim-${version}-linux-${process.arch}.tar.xz`);
    mkdirSync(join(release.path, 'bin'));
    for (const name of [...DESKTOP_PROGRAMS, 'aspell', 'readlink'])
      symlinkSync(findProgram(name, process.env), join(release.path, 'bin', name));
  });
  // A desktop with no Node and no compiler, whose user has set an option for some other Node.
  beforeEach(async () => {
    const env = { PATH: join(release.path, 'bin'), NODE_OPTIONS: '--no-such-option' };
    session = await Session.start({ install: false, env });
  });
  afterEach(() => session.destroy());

  const runsUnder = async (folder) =>
    assert.equal(readlinkSync(`/proc/${await session.ownerPid()}/exe`), join(folder, 'runtime/node'));

  describe('the .deb', () => {
    let root;
    const dpkg = (...args) =>
      run('dpkg', [`--root=${root}`, `--log=${session.home}/dpkg.log`, '--force-not-root,bad-path,depends', ...args]);
    const installed = () => readdirSync(root, { recursive: true }).filter((path) => !/^var\b/.test(path));
    beforeEach(() => {
      root = join(session.directory, 'root');
      for (const name of ['info', 'updates']) mkdirSync(join(root, 'var/lib/dpkg', name), { recursive: true });
    });

    async function install() {
      await dpkg('--install', deb);
      // What a real root needs no help with: its own paths, and GLib's trigger.
      const component = readFileSync(join(root, 'usr/share/ibus/component/mim.xml'), 'utf8');
      session.write('component/mim.xml', component.replaceAll('/usr/lib/ibus-mim', `${root}$&`));
      await session.output('glib-compile-schemas', ['--strict', '--targetdir=.', `${root}/usr/share/glib-2.0/schemas`]);
      Object.assign(session.env, {
        IBUS_COMPONENT_PATH: `${session.home}/component`,
        GSETTINGS_SCHEMA_DIR: session.home,
      });
    }

    it('reads casual Hindi from the first word on, with no dictionary', async () => {
      await install();
      await session.startIBus({ env: withoutDictionaries(session.home) });
      const client = await session.client({ engine: 'mim:hi:casual' });
      assert.equal(await client.type('main ghar pr hu '), 'मैं घर पर हूँ ');
      await runsUnder(join(root, 'usr/lib/ibus-mim'));
    });

    it('types, upgrades under a running daemon without losing settings, and purges cleanly', async () => {
      await install();
      const command = join(root, 'usr/bin/ibus-mim');
      // Started by anyone but IBus, the daemon outlives "ibus restart", unless it sees that it was upgraded.
      const old = session.spawn(command, ['daemon']);
      await until('the daemon', () => session.ownerPid());
      await session.startIBus();
      const client = await session.client({ engine: 'mim:hi:itrans' });
      assert.equal(await client.type('namaste nam '), 'नमस्ते नम ');
      await runsUnder(join(root, 'usr/lib/ibus-mim'));
      await session.output(command, ['config', 'set', 'hi:itrans', 'trim-last-halant', '0']);
      assert.equal(await session.gsettings('get', 'hi:itrans', 'variables'), "{'trim-last-halant': '0'}");

      await client.fresh('n a');
      await dpkg('--install', deb);
      assert.equal(await client.type('m '), 'नम् ');
      await session.restartIBus();
      assert.equal(await old.ended, 0);
      assert.equal(await (await session.client({ engine: 'mim:hi:itrans' })).type('nam '), 'नम् ');
      await runsUnder(join(root, 'usr/lib/ibus-mim'));

      assert.match(
        await session.output(command, ['install', '--prefix', '/usr']),
        /installed the desktop files already/,
      );
      await dpkg('--purge', 'ibus-mim');
      assert.deepEqual(installed(), []);
    });

    it('has its files in the usual places, naming only paths that it installs', async () => {
      await dpkg('--install', deb);
      const read = (path) => readFileSync(join(root, 'usr', path), 'utf8');
      const commands = [
        'share/ibus/component/mim.xml',
        'share/dbus-1/services/org.freedesktop.IBus.Mim.service',
        'lib/systemd/user/ibus-mim.service',
        'share/applications/ibus-setup-mim.desktop',
      ].flatMap((path) => [...read(path).matchAll(/(?:^Exec\w*=|exec>(?=\/)|exec=")(\S+)/gm)].map(([, word]) => word));
      assert.deepEqual(commands, Array(5).fill('/usr/lib/ibus-mim/bin/ibus-mim'));
      assert.match(read('lib/systemd/user/ibus-mim.service'), /^After=graphical-session\.target$/m);
      for (const path of ['man/man1/ibus-mim.1.gz', 'bash-completion/completions/ibus-mim', 'doc/ibus-mim/copyright'])
        assert.ok(existsSync(join(root, 'usr/share', path)), path);
      assert.deepEqual(
        installed().filter((path) => /\.(ts|map|cc|h|o|gyp)$|node-gyp|\/(typescript|esbuild|mocha)\b/.test(path)),
        [],
      );
    });

    it('depends on IBus, m17n-db and its libraries, which apt can satisfy, and only recommends the rest', async () => {
      const field = (name) => run('dpkg-deb', ['--field', deb, name]);
      assert.match(await field('Depends'), /libc6 \(>= .*libgirepository-1\.0-1 \(>= .*, ibus, m17n-db/);
      assert.doesNotMatch(await field('Depends'), /gtk|node|spell|anthy|-dev/);
      assert.match(`${await field('Recommends')} ${await field('Suggests')}`, /gtk-4.*anthy.*hunspell-hi/);
      assert.match(await run('apt-get', ['install', '--simulate', '--reinstall', deb]), /^Inst ibus-mim /m);
    });

    it('has no error by lintian, and no override that it does not need', async () => {
      const { status, stdout } = await session.run('lintian', ['--display-info', deb], { env: process.env });
      assert.deepEqual([status, stdout.match(/^E: .*|.*-override\b.*/gm)], [0, null]);
    });
  });

  describe('the tarball', () => {
    let top, command;
    beforeEach(async () => {
      await run('tar', ['-xf', tarball, '-C', session.runtime]);
      const [name, ...others] = readdirSync(session.runtime).filter((entry) => entry !== 'session-bus');
      assert.deepEqual([name, others], [`ibus-mim-${version}-linux-${process.arch}`, []]);
      renameSync(join(session.runtime, name), (top = join(session.home, "my 100% moved folder's")));
      symlinkSync(join(top, 'bin/ibus-mim'), (command = join(session.home, 'link')));
    });

    it('installs and types from a moved folder with spaces', async () => {
      await session.output(command, ['install', '--user']);
      await session.startIBus({ env: { IBUS_COMPONENT_PATH: join(session.home, '.local/share/ibus/component') } });
      const client = await session.client({ engine: 'mim:vi:telex' });
      assert.equal(await client.type('Vieetj '), 'Việt ');
      await runsUnder(top);
      const { setup } = (await client.command('engines')).find(({ name }) => name === 'mim:vi:telex');
      assert.match((await session.run(setup.split(' ')[0], setup.split(' ').slice(1))).stderr, /no display/);
      const env = { GTK_IM_MODULE: 'ibus', QT_IM_MODULE: 'ibus', XMODIFIERS: '@im=ibus' };
      const { status, stdout } = await session.run(command, ['doctor'], { env });
      assert.equal(status, 0, stdout);
    });

    describeFirstWord(() => ({ command, session }));

    it('holds all that its commands load, bytecode that its Node accepts, and the licences', async () => {
      const latin1 = ';; -*- coding: iso-8859-1 -*-\n(input-method t old)(map (m ("a" "é")))(state (init (m)))';
      session.write('old.mim', Buffer.from(latin1, 'latin1'));
      for (const [args, expected, env] of [
        [['type', 'ja:anthy', 'nihongo '], /日本語/],
        [['type', 'en:ispell', 'hello '], /hello/],
        ...LANGUAGES.map(({ code }) => [['type', `${code}:casual`, 'amma'], /^\P{ASCII}+$/u, withoutDictionaries(top)]),
        [['type', 'old.mim', 'a'], /é/],
        [['convert', 'old.mim', '--to', 'mimx', '--output', 'new.mimx'], /^/],
        [['type', 'new.mimx', 'a'], /é/],
        [['check', 'new.mimx'], /^/],
        [['how', 'hi:itrans', 'नमस्ते'], /n a m a s t e/],
        [['describe', 'global'], /candidates-group-size/, { LANG: 'de_DE.UTF-8' }],
        [['list', 'tamil'], /ta:tamil99/],
        [['migrate', '--dry-run'], /nothing to migrate/],
      ])
        assert.match(await session.output(command, args, { env }), expected);

      const packages = Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => name !== 'dbus-next');
      const script = `${JSON.stringify(packages)}.forEach(require); require('./dist');
        const accepts = (name) =>
          !require('./dist/cli/bundle').bundleScript(name, fs.readFileSync('dist/' + name + '.bundle.cache')).cachedDataRejected;
        [accepts('engines'), require('./dist/cli/v8-flags').tuneForDaemon(), accepts('daemon'), process.version].join()`;
      assert.match(await run(join(top, 'runtime/node'), ['-p', script], { cwd: top, env: {} }), /^true,,true,v24\./);

      const licences = readFileSync(join(top, 'LICENSES-BUNDLED.txt'), 'utf8');
      const bundled = readdirSync(top, { recursive: true })
        .map((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)\/package\.json$/.exec(path)?.[1])
        .filter(Boolean);
      for (const name of ['Node.js', 'linebreak', 'cmu-pronouncing-dictionary', ...bundled])
        assert.match(licences, new RegExp(`^${name} \\d.*\\n=+\\n\\n[^=]{40}`, 'm'));
    });
  });

  it('refuses to bundle what is not under a permissive licence', () => {
    assert.equal(licenceOf({ name: 'either', license: '(GPL-2.0 OR MIT)' }), '(GPL-2.0 OR MIT)');
    for (const license of ['GPL-3.0', 'MIT AND LGPL-2.1', undefined])
      assert.throws(() => licenceOf({ name: 'other', license }), /other is under .* not known to be permissive/);
  });
});

const assert = require('node:assert/strict');
const { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, utimesSync } = require('node:fs');
const { join } = require('node:path');
const { install } = require('../../dist/tools/setup/install');
const { layoutFor } = require('../../dist/tools/setup/layout');
const { shellCommand } = require('../../dist/tools/setup/quoting');
const { hiddenByCache } = require('../../dist/tools/setup/system-cache');
const { missingToolkitVariables } = require('../../dist/tools/setup/toolkit-variables');
const { version } = require('../../package.json');
const { ROOT } = require('../support/native');
const { Session, until } = require('../support/session');

const filesIn = async (session, directory) =>
  (await session.output('find', [directory, '-mindepth', '1', '-printf', '%P\n'])).split('\n').filter(Boolean).sort();

/** What systemd would put in the session's environment. */
async function applyEnvironmentFiles(session) {
  const generated = await session.output(
    '/usr/lib/systemd/user-environment-generators/30-systemd-environment-d-generator',
    [],
  );
  session.env.IBUS_COMPONENT_PATH = await session.output('sh', [
    '-c',
    `${generated}\nprintf %s "$IBUS_COMPONENT_PATH"`,
  ]);
}

describe('packages', function () {
  // npm installs and builds several times over, which takes as long as the machine needs. It has time limits of its own.
  this.timeout(0);
  let session;
  let tarball;
  // npm keeps the real user's settings and cache, for its registry.
  const npmEnvironment = () => ({
    ...process.env,
    npm_config_prefix: undefined,
    npm_config_local_prefix: undefined,
    npm_config_yes: 'false',
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_build_from_source: 'true',
    MAKE: join(session.home, 'make'),
    // Whoever installs with npm has no Tesseract, and the build must do without its word lists.
    XDG_DATA_DIRS: session.home,
  });
  const npm = (args, cwd) => session.output('npm', args, { cwd, env: npmEnvironment() });
  const nodeGtkCheck = async (command) =>
    JSON.parse((await session.run(command, ['doctor', '--json'])).stdout).find(({ name }) => name === 'node-gtk');
  const mendAsDoctorSays = async (command) => {
    const { ok, fix } = await nodeGtkCheck(command);
    assert.ok(!ok && !fix.includes('sudo'), fix);
    await session.output('sh', ['-c', fix], { env: npmEnvironment() });
    assert.equal((await nodeGtkCheck(command)).ok, true);
  };
  const installGlobally = async (what, prefix, ...flags) => {
    await npm(['install', '--global', '--prefix', prefix, ...flags, what], session.home);
    return join(prefix, 'bin/ibus-mim');
  };
  const sources = async (name) => {
    const copy = join(session.directory, name);
    for (const file of (
      await session.output(
        'git',
        ['-c', 'safe.directory=*', 'ls-files', '--cached', '--others', '--exclude-standard'],
        { cwd: ROOT },
      )
    ).split('\n')) {
      if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
    }
    return copy;
  };

  before(async () => {
    session = await Session.start({ install: false });
    // node-gtk's install script runs up to the compiler, which would take minutes to make what the checkout has already.
    const copyBinary = shellCommand(['cp', '-r', join(ROOT, 'node_modules/node-gtk/lib/binding'), 'lib']);
    chmodSync(session.write('make', `#!/bin/sh\nexec ${copyBinary}\n`), 0o755);
    // Packing builds, which must not happen in the checkout that other tests are running from.
    const copy = await sources('packed');
    symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
    tarball = join(copy, JSON.parse(await npm(['pack', '--json'], copy))[0].filename);
  });
  after(() => session?.destroy());

  it('the tarball works without node-gtk, is mended as doctor says, installs for a user who has run IBus before, and types', async () => {
    const prefix = join(session.home, "my 100% $prefix's");
    const command = await installGlobally(tarball, prefix);
    const nodeGtk = join(prefix, 'lib/node_modules/ibus-mim/node_modules/node-gtk');
    rmSync(nodeGtk, { recursive: true });
    assert.equal(await session.output(command, ['type', 'hi:itrans', 'namaste']), 'नमस्ते');
    assert.match(await session.output(command, ['list', 'typography']), /t:typography/);
    assert.match(await session.output(command, ['trace', 'ru:kbd'], { input: 'a' }), /ф/);
    const library =
      "import { loadMethod, MText } from 'ibus-mim'; console.log(loadMethod('ru:kbd').transliterate('a'), new MText('😀').length)";
    assert.equal(
      await session.output(process.execPath, ['--input-type=module', '-e', library], { cwd: join(prefix, 'lib') }),
      'ф 1',
    );

    await mendAsDoctorSays(command);
    rmSync(join(nodeGtk, 'lib/binding'), { recursive: true });
    await mendAsDoctorSays(command);

    await session.startIBus();
    await session.output('ibus', ['write-cache']);
    await session.output('ibus', ['exit']);
    assert.match(
      await session.output(command, ['install', '--user']),
      /Log out and in again.*~\/\.profile:\n +export IBUS_COMPONENT_PATH=.*:\/usr\/share\/ibus\/component\n/,
    );
    await applyEnvironmentFiles(session);
    await session.startIBus();
    const client = await session.client({ engine: 'mim:hi:itrans' });
    assert.equal(await client.type('namaste '), 'नमस्ते ');
    const engines = await client.command('engines');
    assert.ok(engines.some(({ name }) => name === 'xkb:us::eng'));

    // ibus-setup splits this on spaces.
    const [program, ...args] = engines.find(({ name }) => name === 'mim:hi:itrans').setup.split(' ');
    assert.match((await session.run(program, args)).stderr, /no display/);
    await session.output('systemd-analyze', [
      '--user',
      'verify',
      '--man=no',
      join(session.home, '.local/share/systemd/user/ibus-mim.service'),
    ]);
    await session.output('desktop-file-validate', [
      join(session.home, '.local/share/applications/ibus-setup-mim.desktop'),
    ]);
    await session.stopDaemon();
    await until('bus activation', () => session.get('', 'Manager.Version').catch(() => false));
  });

  it('a git URL gives a working command', async () => {
    const repository = await sources('repository');
    await session.output(
      'sh',
      ['-c', 'git init -q && git add -A && git -c user.name=test -c user.email=test@localhost commit -qm test'],
      { cwd: repository },
    );
    const prefix = join(session.home, 'from-git');
    const command = await installGlobally(`git+file://${repository}`, prefix, '--install-links');
    assert.equal(await session.output(command, ['type', 't:typography', 'a--b']), 'a–b');
    assert.match((await session.run(command, ['doctor'])).stdout, /^ok +node-gtk/m);
    await session.output(command, ['install', '--destdir', join(prefix, 'staged')]);
    assert.match(
      readFileSync(join(prefix, 'staged/usr/local/lib/systemd/user/ibus-mim.service'), 'utf8'),
      /^ExecStart=.*from-git.*main\.js daemon$/m,
    );
  });
});

describe('install and uninstall', () => {
  let session;
  beforeEach(async () => (session = await Session.start({ install: false })));
  afterEach(() => session.destroy());

  it('write every file, can run twice, and remove just what they wrote', async () => {
    const prefix = join(session.home, 'a prefix');
    session.write('a prefix/share/man/man1/other.1', '');
    mkdirSync(join(prefix, 'share/applications'));
    const before = await filesIn(session, prefix);
    await session.mim('config', 'set', 'hi:itrans', 'trim-last-halant', '0');
    for (let run = 0; run < 2; run++) await session.mim('install', '--prefix', prefix);
    const expected = [
      ...[
        'ibus/component/mim.xml',
        'glib-2.0/schemas/gschemas.compiled',
        'dbus-1/services/org.freedesktop.IBus.Mim.service',
        'systemd/user/ibus-mim.service',
      ],
      ...[
        'applications/ibus-setup-mim.desktop',
        'icons/hicolor/scalable/apps/ibus-mim.svg',
        'man/man1/ibus-mim.1',
        'bash-completion/completions/ibus-mim',
      ],
    ];
    assert.deepEqual(
      expected.filter((file) => !existsSync(join(prefix, 'share', file))),
      [],
    );
    const manual = await session.run('man', ['--warnings', '-l', join(prefix, 'share/man/man1/ibus-mim.1')]);
    assert.equal(manual.stderr, '');
    for (const [, command] of (await session.mim('--help')).matchAll(/^ {2}ibus-mim (\w+)/gm))
      assert.match(manual.stdout, new RegExp(`\\b${command}\\b`));
    await session.mim('uninstall', '--prefix', prefix);
    assert.deepEqual(
      [await filesIn(session, prefix), await session.mim('config', 'get', 'hi:itrans', 'trim-last-halant')],
      [before, '0'],
    );
  });

  it('stage a system installation under --destdir, with the component where IBus reads it', async () => {
    const staged = join(session.home, 'staged');
    await session.mim('install', '--destdir', staged);
    assert.ok(
      existsSync(join(staged, 'usr/share/ibus/component/mim.xml')) && !existsSync(join(session.home, '.cache')),
    );
    assert.equal((await session.run('grep', ['-rl', session.home, staged])).stdout, '');
    await session.mim('uninstall', '--destdir', staged);
    assert.deepEqual(await filesIn(session, staged), []);
  });

  it("know when the system's registry cache hides a component", () => {
    const cache = session.write('a cache', '');
    const own = join(session.home, 'component');
    assert.match(hiddenByCache(own, cache).fix, /^install for everyone, which lasts: sudo .*main\.js install && /);
    assert.equal(hiddenByCache(own, session.write('with ours', '\0org.freedesktop.IBus.Mim\0')), undefined);
    assert.equal(hiddenByCache('/usr/share/ibus/component', cache), undefined);
    assert.equal(hiddenByCache(own, join(session.home, 'absent')), undefined);
  });

  it("fail for one user while the system's cache is up to date, and only warn once it is not", () => {
    const cache = session.write('a cache', '');
    const outcome = (choice) => install(layoutFor(choice, session.env), session.env, cache);
    assert.match(outcome({ user: true }).failure, /cannot work: IBus prefers .*\nTo type, install for everyone/);
    assert.equal(outcome({ prefix: join(session.home, 'prefix') }).failure, undefined);
    utimesSync(cache, 1, 1);
    const { failure, lines } = outcome({ user: true });
    assert.deepEqual([failure, lines.some((line) => line.startsWith('warning: IBus prefers'))], [undefined, true]);
  });

  it("write AppStream data of this version, which lacks only what is the owner's to give", async () => {
    await session.mim('install', '--prefix', session.home);
    const path = join(session.home, 'share/metainfo/org.freedesktop.IBus.Mim.metainfo.xml');
    const { stdout } = await session.run('appstreamcli', ['validate', '--no-net', '--no-color', path]);
    const owners = /(metadata-license|url-homepage|developer-info)-missing/;
    assert.deepEqual(
      stdout.match(/^[EWI]: .*/gm).filter((line) => !owners.test(line)),
      [],
    );
    assert.equal(/type="inputmethod"[^]*?<release version="(.*?)"/.exec(readFileSync(path, 'utf8'))[1], version);
  });

  it('the unit that ships is valid', () =>
    session.output('systemd-analyze', ['--user', 'verify', '--man=no', join(ROOT, 'systemd/ibus-mim.service')]));

  it('bash completes commands and method ids', async () => {
    mkdirSync(join(session.home, 'bin'));
    symlinkSync(join(ROOT, 'dist/cli/main.js'), join(session.home, 'bin/ibus-mim'));
    const script = `. '${ROOT}/data/completion.bash'; COMP_LINE=$0 COMP_POINT=\${#0}; _ibus_mim; echo "\${COMPREPLY[*]}"`;
    const complete = (line) =>
      session.output('bash', ['-c', script, line], { env: { PATH: `${session.home}/bin:${process.env.PATH}` } });
    assert.deepEqual(
      [await complete('ibus-mim do'), await complete('ibus-mim type vi:te'), await complete('ibus-mim config set glo')],
      ['doctor', 'telex', 'global'],
    );
    assert.deepEqual(
      [await complete('ibus-mim word re'), await complete('ibus-mim word add hi:')],
      ['remove', 'casual'],
    );
  });
});

describe('doctor', () => {
  let session;
  const X11 = { GTK_IM_MODULE: 'ibus', QT_IM_MODULE: 'ibus', XMODIFIERS: '@im=ibus' };
  const failures = async (env = X11) => {
    const { status, stdout } = await session.cli(['doctor', '--json'], { env });
    const failed = JSON.parse(stdout).filter(({ ok }) => !ok);
    assert.equal(status, failed.length > 0 ? 1 : 0);
    return Object.fromEntries(failed.map(({ name, detail, fix }) => [name, `${detail}; ${fix}`]));
  };
  after(() => session.destroy());

  it('follows a new user from nothing to typing, with a command for each failure', async () => {
    session = await Session.start({ install: false });
    const first = await failures({ XDG_DATA_DIRS: session.home });
    assert.deepEqual(Object.keys(first), ['m17n-db', 'schema', 'ibus-daemon', 'component', 'toolkits']);
    assert.match(
      Object.values(first).join('\n'),
      /apt install m17n-db\n.*ibus-mim install\n.*ibus-daemon -drx\n.*ibus-mim install.*\n.*export GTK_IM_MODULE=ibus/,
    );

    await session.startIBus();
    await session.mim('install', '--user');
    await applyEnvironmentFiles(session);
    assert.match((await failures()).component, /ibus-daemon's IBUS_COMPONENT_PATH is not set; log out and in again/);
    await session.output('ibus', ['exit']);
    await session.startIBus();
    assert.deepEqual(await failures(), {});
    assert.match((await session.cli(['doctor'], { env: X11 })).stdout, /^ok +component: ibus-daemon lists/m);

    session.write('.m17n.d/mine.mim', '(input-method t mine)\n(map (m ("a" "A")))\n(state (init (m) (gone)))');
    assert.equal((await failures())['your methods'], undefined);
    session.write('.m17n.d/mine.mim', '(input-method t mine)\n(state (init (t (nope))))');
    session.write(
      '.local/state/ibus-mim/daemon.log',
      `${JSON.stringify({ level: 'error', time: new Date(), msg: 'cannot start t:x' })}\n${JSON.stringify({ level: 'error', time: new Date(0), msg: 'old' })}\n`,
    );
    const last = await failures();
    assert.match(last['your methods'], /mine\.mim:2:17: unknown action or macro nope.*; ibus-mim check .*mine\.mim/);
    assert.match(last.log, /daemon\.log\ncannot start t:x; /);
  });

  it('asks for the toolkit variables that the session needs', () => {
    assert.deepEqual(missingToolkitVariables({ DISPLAY: ':0', ...X11, QT_IM_MODULE: 'fcitx' }), ['QT_IM_MODULE=ibus']);
    assert.deepEqual(missingToolkitVariables({ WAYLAND_DISPLAY: 'wayland-0', DISPLAY: ':0' }), ['XMODIFIERS=@im=ibus']);
    assert.deepEqual(missingToolkitVariables({ WAYLAND_DISPLAY: 'wayland-0', GTK_IM_MODULE: 'xim' }), [
      'GTK_IM_MODULE=ibus',
    ]);
  });
});

describe('migrate', () => {
  let session;
  before(async () => (session = await Session.start({ ibus: false })));
  after(() => session.destroy());
  const GNOME = ['org.gnome.desktop.input-sources', 'sources'];
  const IBUS = ['org.freedesktop.ibus.general', 'preload-engines'];
  const THEIRS = 'org.freedesktop.ibus.engine.m17n:/org/freedesktop/ibus/engine/m17n/hi/itrans/';
  const gsettings = (...args) => session.output('gsettings', args);
  const dump = () => session.output('dconf', ['dump', '/']);

  it('switches sources and copies settings, after a dry run that does not, and can be undone', async () => {
    await gsettings('set', ...GNOME, "[('xkb', 'us'), ('ibus', 'm17n:hi:itrans'), ('ibus', 'm17n:ja:nothing')]");
    await gsettings('set', ...IBUS, "['m17n:vi:telex', 'xkb:us::eng', 'mim:vi:telex']");
    await gsettings('set', THEIRS, 'use-us-layout', 'true');
    await gsettings('set', THEIRS, 'preedit-underline', '2');
    await session.gsettings('set', 'hi:itrans', 'preedit-underline', '1');
    const before = await dump();
    assert.match(
      await session.mim('migrate', '--dry-run'),
      /m17n:ja:nothing stays[^]*hi:itrans: copy use-us-layout = true\n.*dry run/,
    );
    assert.equal(await dump(), before);

    await session.mim('migrate');
    assert.deepEqual(
      [await gsettings('get', ...GNOME), await gsettings('get', ...IBUS)],
      ["[('xkb', 'us'), ('ibus', 'mim:hi:itrans'), ('ibus', 'm17n:ja:nothing')]", "['mim:vi:telex', 'xkb:us::eng']"],
    );
    assert.deepEqual(
      await Promise.all([
        session.gsettings('get', 'hi:itrans', 'use-us-layout'),
        session.gsettings('get', 'hi:itrans', 'preedit-underline'),
        gsettings('get', THEIRS, 'use-us-layout'),
      ]),
      ['true', '1', 'true'],
    );
    assert.match(await session.mim('migrate'), /nothing to migrate/);
    await session.mim('migrate', '--undo');
    assert.equal(await dump(), before);
  });

  it('keeps what the user has changed since, on an undo', async () => {
    await session.mim('migrate');
    await gsettings('set', ...GNOME, "[('ibus', 'mim:ta:tamil99'), ('ibus', 'mim:hi:itrans')]");
    await session.mim('migrate', '--undo');
    assert.equal(await gsettings('get', ...GNOME), "[('ibus', 'mim:ta:tamil99'), ('ibus', 'm17n:hi:itrans')]");
  });
});

const assert = require('node:assert/strict');
const { cpSync, readFileSync, rmSync, symlinkSync } = require('node:fs');
const { join } = require('node:path');
const { dataPath } = require('../../dist/base/package-info');
const { finish } = require('../../dist/base/steps');
const { elementsOf, readXml } = require('../../dist/base/xml-reader');
const { ROOT: CHECKOUT } = require('../support/native');
const { eventually, NAME, Session, sharedSession, until } = require('../support/session');

const HALANT = {
  id: 'hi:itrans',
  kind: 'variables',
  name: 'trim-last-halant',
  path: '/hi/itrans/variables/trim_last_halant',
  property: 'Variable.Value',
};
const START = {
  id: 't:unicode',
  kind: 'commands',
  name: 'start',
  path: '/t/unicode/commands/start',
  property: 'Command.Keys',
};
const SETTINGS = [
  { ...HALANT, keys: 'n a m space', before: ['1', 'नम '], after: ['0', 'नम् '] },
  { ...START, keys: 'F8 2 1 9 0', before: ['C-U', '2190'], after: ['C-x | F8', '←'] },
];

const SURFACES = {
  gsettings: {
    set: (session, { id, kind, name }, value) => session.gsettings('set', id, kind, `{'${name}': '${value}'}`),
    reset: (session, { id, kind }) => session.gsettings('reset', id, kind),
  },
  'dbus-send': {
    set: (session, { path, property }, value) =>
      session.set(path, property, /^\d+$/.test(value) ? `int32:${value}` : `string:${value}`),
    reset: (session, { path, property }) => session.call(path, property.replace(/\..*/, '.Reset')),
  },
  'the command line': {
    set: (session, { id, name }, value) => session.mim('config', 'set', id, name, value),
    reset: (session, { id, name }) => session.mim('config', 'reset', id, name),
  },
};

describe('customization, with the real tools', () => {
  const shared = sharedSession();
  let session;
  let client;
  let bus;
  before(async () => {
    session = shared.session;
    bus = await session.monitor();
    client = await session.client();
  });

  for (const setting of SETTINGS) {
    for (const [surface, { set, reset }] of Object.entries(SURFACES)) {
      it(`${setting.name} through ${surface}: typing changes, all surfaces show it, it survives a restart, reset undoes it`, async () => {
        const { id, kind, name, path, property, keys } = setting;
        const status = property.replace(/\..*/, '.Status');
        const expect = async ([value, typed], wanted) => {
          await eventually(() => client.fresh(keys), typed, 'the typed text');
          const seen = await Promise.all([
            session.get(path, property),
            session.get(path, status),
            session.mim('config', 'get', id, name),
            session.gsettings('get', id, kind),
          ]);
          assert.deepEqual(seen, [
            value,
            wanted,
            value,
            wanted === 'default' ? '@a{ss} {}' : `{'${name}': '${value}'}`,
          ]);
        };
        await client.select(`mim:${id}`);
        bus.text = '';
        await set(session, setting, setting.after[0]);
        await until('PropertiesChanged', () =>
          bus.text
            .split(/^signal /m)
            .some(
              (message) =>
                message.includes(`${path}; interface=org.freedesktop.DBus.Properties; member=PropertiesChanged`) &&
                message.includes(`"${setting.after[0]}"`),
            ),
        );
        await expect(setting.after, 'customized');
        await session.stopDaemon();
        await until('IBus to notice', () => client.command('engine', `mim:${id}`));
        await expect(setting.after, 'customized');
        await reset(session, setting);
        await expect(setting.before, 'default');
      });
    }
  }

  it('applies a change without losing the word being typed', async () => {
    await client.select('mim:hi:itrans');
    await client.fresh('n a m');
    await session.set(HALANT.path, HALANT.property, 'int32:0');
    assert.equal(await client.press('space'), 'नम् ');
    await client.select('mim:t:typography');
    await client.fresh('$ $');
    await session.set('/t/typography/commands/next_candidate', 'Command.Keys', 'string:F2');
    assert.equal(await client.press('F2 F2 Return'), '¥');
    await session.call(HALANT.path, 'Variable.Reset');
  });

  it('passes a global value on to the methods that inherit it', async () => {
    await client.select('mim:zh:py');
    await session.gsettings('set', 'global', 'variables', "{'candidates-group-size': '5'}");
    await eventually(async () => (await client.fresh('n i'), client.table.candidates.length), 5, 'the page size');
    assert.equal(await session.get('/zh/py/variables/candidates_group_size', 'Variable.Status'), 'inherited');
  });

  it('keeps a tried value until the daemon exits, unless Save keeps it', async () => {
    const state = async () => [
      await session.get(HALANT.path, 'Variable.Status'),
      await session.mim('config', 'get', HALANT.id, HALANT.name),
    ];
    await session.call(HALANT.path, 'Variable.Try', 'string:0');
    assert.deepEqual(
      [await state(), await session.gsettings('get', HALANT.id, 'variables')],
      [['configured', '0'], '@a{ss} {}'],
    );
    await session.stopDaemon();
    await until('IBus to notice', () => client.command('engine', 'mim:hi:itrans'));
    assert.deepEqual(await state(), ['default', '1']);
    await session.call(HALANT.path, 'Variable.Try', 'string:0');
    await session.call('', 'Manager.Save');
    assert.deepEqual(await state(), ['customized', '0']);
    await session.mim('config', 'reset', HALANT.id);
  });

  it('switches the engine and direct mode, and tells of both', async () => {
    bus.text = '';
    await session.set('', 'Manager.ActiveMethod', 'string:ru:kbd');
    assert.equal(await client.fresh('a'), 'ф');
    for (const [direct, typed] of [
      [true, 'a'],
      [true, 'a'],
      [false, 'ф'],
    ]) {
      await session.set('', 'Manager.DirectMode', `boolean:${direct}`);
      assert.deepEqual([await client.fresh('a'), await session.get('', 'Manager.DirectMode')], [typed, String(direct)]);
    }
    assert.match(
      bus.text,
      /PropertiesChanged[^]{0,150}"ActiveMethod"\s+variant\s+string "ru:kbd"[^]*PropertiesChanged[^]{0,150}"DirectMode"\s+variant\s+boolean true/,
    );
    await client.select('m17n:ru:kbd');
    await eventually(() => session.get('', 'Manager.ActiveMethod'), '', 'the active method');
  });

  it('ignores and logs a bad entry from gsettings, applies the good ones and keeps them all', async () => {
    await client.select('mim:vi:telex');
    await session.gsettings(
      'set',
      'vi:telex',
      'variables',
      "{'backspace-is-undo': 'maybe', 'gone': '1', 'tone-mark-on-last': '1'}",
    );
    await session.logged(/backspace-is-undo must be an integer/);
    await session.logged(/do not include gone/);
    assert.equal(await client.fresh('h o a f space'), 'hoà ');
    await session.mim('config', 'reset', 'vi:telex', 'tone-mark-on-last');
    assert.equal(
      await session.gsettings('get', 'vi:telex', 'variables'),
      "{'backspace-is-undo': 'maybe', 'gone': '1'}",
    );
  });

  it('warns of a key that is taken first, on the command line and in the log', async () => {
    const { status, stderr } = await session.cli(['config', 'set', 't:typography', 'next-candidate', 'Left']);
    assert.equal(status, 0);
    assert.match(stderr, /warning: Left will not run next-candidate .*prev-candidate takes it first/);
    await session.logged(/t:typography: Left will not run next-candidate/);
  });

  it('never puts typed text on the session bus, in the log or in a file', async () => {
    await client.select('mim:hi:itrans');
    bus.text = '';
    const typed = await client.fresh('g u p t a r a h a s y a space p h # dead_acute e');
    assert.equal(typed, 'गुप्तरहस्य फ्#é');
    await session.logged(/100 steps/);
    await session.stopDaemon();
    assert.doesNotMatch(bus.text + session.log, /गुप्त|फ्|gupta|dead_acute|itrans\.mim:\d/);
    assert.equal(
      (await session.run('grep', ['-rlE', '--exclude-dir=ibus', 'गुप्त|gupta', session.directory])).stdout,
      '',
    );
  });
});

describe('the session-bus API, with no ibus-daemon', () => {
  const many = Array.from({ length: 12 }, (_, index) => `v${index}`);
  const config = '((input-method hi itrans) (variable (trim-last-halant nil 0)))\n';
  const shared = sharedSession({
    ibus: false,
    bus: { abstract: true },
    files: {
      '.m17n.d/many.mim': `(input-method t many_odd) (variable ${many.map((name) => `(${name} nil 0)`).join(' ')}) (state (init))`,
      '.m17n.d/config.mic': config,
    },
  });
  const MANY = `/t/__${Buffer.from('many_odd').toString('hex')}`;
  let session;
  let daemon;
  before(async () => (daemon = await (session = shared.session).runDaemon()));
  const introspect = async (path) =>
    (await session.call(path, 'org.freedesktop.DBus.Introspectable.Introspect')).replace(/^string "|"$/g, '');

  it('answers as data/dbus describes it', async () => {
    const membersOf = (xml) =>
      elementsOf(finish(readXml({ path: '', text: xml })).root)
        .filter(({ attributes }) => attributes.name.startsWith(NAME))
        .flatMap((iface) =>
          elementsOf(iface).map((member) =>
            [
              iface.attributes.name,
              ...Object.values(member.attributes),
              ...elementsOf(member).map(({ attributes }) => attributes.direction + attributes.type),
            ].join(' '),
          ),
        );
    const served = await Promise.all(['', '/global', '/hi/itrans', HALANT.path, START.path].map(introspect));
    assert.deepEqual(
      [...new Set(served.flatMap(membersOf))].sort(),
      membersOf(readFileSync(dataPath('dbus', `${NAME}.xml`), 'utf8')).sort(),
    );
  });

  it('can be walked from the root, and read with GetAll', async () => {
    const tree = await session.output('gdbus', [
      'introspect',
      '--session',
      '--dest',
      NAME,
      '--object-path',
      '/org/freedesktop/IBus/Mim/vi',
      '--recurse',
    ]);
    assert.match(
      tree,
      /node \/org\/freedesktop\/IBus\/Mim\/vi\/telex\/variables\/tone_mark_on_last[^]*ValidValues = \['0', '1'\]/,
    );
    assert.match(await introspect(''), /<node name="global"\/>[^]*<node name="vi"\/>/);
    assert.equal(
      await session.call('', 'Manager.Lookup', 'string:t:many_odd'),
      `object path "/org/freedesktop/IBus/Mim${MANY}"`,
    );
    assert.match(await session.get('', 'Manager.Methods'), /"hi:itrans"/);
  });

  it('tells of a gsettings change to a method that nobody has asked for', async () => {
    const bus = await session.monitor();
    await session.gsettings('set', 'ta:tamil99', 'use-us-layout', 'true');
    await until('PropertiesChanged', () =>
      /Mim\/ta\/tamil99;[^]*"UseUsLayout"\s+variant\s+boolean true/.test(bus.text),
    );
    await session.set('/ta/tamil99', 'Method.PreeditUnderline', 'int32:1');
    assert.equal(await session.gsettings('get', 'ta:tamil99', 'preedit-underline'), '1');
  });

  it('keeps the option for number and e-mail fields, which is off at first', async () => {
    const [name, property] = ['type-in-number-and-email-fields', 'Method.TypeInNumberAndEmailFields'];
    assert.equal(await session.get('/ta/tamil99', property), 'false');
    await session.set('/ta/tamil99', property, 'boolean:true');
    assert.equal(await session.gsettings('get', 'ta:tamil99', name), 'true');
    assert.equal(await session.mim('config', 'get', 'ta:tamil99', name), 'true');
    await session.mim('config', 'reset', 'ta:tamil99', name);
    assert.equal(await session.get('/ta/tamil99', property), 'false');
  });

  const SET = 'org.freedesktop.DBus.Properties.Set';
  const setting = (iface, name, value) => [SET, `string:${NAME}.${iface}`, `string:${name}`, `variant:${value}`];
  const REFUSED = [
    [HALANT.path, setting('Variable', 'Value', 'int32:7'), /InvalidArgs: trim-last-halant must be one of 0, 1/],
    [HALANT.path, setting('Variable', 'Value', 'boolean:true'), /InvalidArgs: Value takes a variant of type s or i/],
    [HALANT.path, setting('Variable', 'Default', 'string:0'), /PropertyReadOnly/],
    [HALANT.path, [`${NAME}.Variable.Try`, 'int32:0'], /InvalidArgs: Try takes \(s\)/],
    ['/t/unicode/variables/prompt', setting('Variable', 'Value', 'int32:1'), /InvalidArgs: prompt must be a string/],
    [START.path, setting('Command', 'Keys', 'string:Retrun'), /InvalidArgs: .*did you mean Return/],
    ['/hi/itrans/variables/nope', setting('Variable', 'Value', 'int32:0'), /InvalidArgs: .*They are: trim-last-halant/],
    ['/hi/itrans', setting('Method', 'PreeditUnderline', 'int32:9'), /InvalidArgs: preedit-underline must be one of/],
    ['/hi/nope', ['org.freedesktop.DBus.Properties.GetAll', 'string:'], /UnknownObject/],
    ['', setting('Manager', 'ActiveMethod', 'string:hi:itran'), /InvalidArgs: .*Did you mean hi:itrans/],
    ['', setting('Manager', 'ActiveMethod', 'string:hi:itrans'), /Failed: no ibus-daemon is running/],
    [
      '',
      [`${NAME}.Manager.Transliterate`, 'string:hi:itrans', `string:${'é'.repeat(32_769)}`],
      /InvalidArgs: .*64 KiB/,
    ],
    [
      '',
      [`${NAME}.Manager.Transliterate`, 'string:/usr/share/m17n/hi-itrans.mim', 'string:a'],
      /InvalidArgs: there is no method/,
    ],
    ['', [`${NAME}.Manager.Attach`, 'string:unixexec:path=/bin/true'], /InvalidArgs: .*unix:/],
    ['', [`${NAME}.Manager.Attach`, 'string:unix:path=/nonexistent;unixexec:path=/bin/true'], /InvalidArgs: .*unix:/],
    [
      '',
      [
        `${NAME}.Manager.ImportCustomization`,
        'string:((input-method t unicode) (variable (prompt nil "x") (nope nil 1)))',
      ],
      /InvalidArgs: nothing was imported/,
    ],
    ['', [`${NAME}.Manager.constructor`], /UnknownMethod/],
  ];
  for (const [path, args, error] of REFUSED) {
    it(`refuses, and changes nothing: ${error.source}`, async () => {
      const dump = () => session.output('dconf', ['dump', '/']);
      const before = await dump();
      const { status, stderr } = await session.dbusSend(path, ...args);
      assert.match(stderr, error);
      assert.deepEqual([status, await dump(), / {4}at /.test(stderr)], [1, before, false]);
    });
  }

  it('transliterates 64 KiB, and never sends NUL', async () => {
    assert.equal(
      (await session.call('', 'Manager.Transliterate', 'string:ru:kbd', `string:${'a'.repeat(65_536)}`)).length,
      65_536 + 'string ""'.length,
    );
    assert.equal(await session.call('', 'Manager.Transliterate', 'string:t:rfc1345', 'string:a&NUb'), 'string "ab"');
  });

  it('keeps quotes, parentheses and newlines on every surface and through an export', async () => {
    const value = `a "b" 'c' (d)\n\\e) ;`;
    const path = '/t/unicode/variables/prompt';
    await session.set(path, 'Variable.Value', `string:${value}`);
    const exported = await session.mim('config', 'export');
    assert.equal(await session.call('', 'Manager.ExportCustomization'), `string "${exported}\n"`);
    await session.call(path, 'Variable.Reset');
    assert.equal((await session.cli(['config', 'import'], { input: exported })).status, 0);
    assert.deepEqual(
      [await session.get(path, 'Variable.Value'), await session.mim('config', 'get', 't:unicode', 'prompt')],
      [value, value],
    );
    assert.equal(
      await session.gsettings('get', 't:unicode', 'variables'),
      `{'prompt': "a \\"b\\" 'c' (d)\\n\\\\e) ;"}`,
    );
  });

  it("counts config.mic's values, really resets them, and never writes the file", async () => {
    const path = join(session.home, '.m17n.d/config.mic');
    await session.gsettings('reset', HALANT.id, 'variables');
    assert.deepEqual(
      [await session.get(HALANT.path, 'Variable.Status'), await session.mim('type', 'hi:itrans', 'nam')],
      ['customized', 'नम्'],
    );
    await session.call(HALANT.path, 'Variable.Reset');
    assert.deepEqual(
      [await session.get(HALANT.path, 'Variable.Status'), await session.mim('type', 'hi:itrans', 'nam')],
      ['default', 'नम'],
    );
    assert.match((await session.cli(['config', 'export', path])).stderr, /already exists; --force/);
    assert.equal(readFileSync(path, 'utf8'), config);
    session.write('.m17n.d/config.mic', '((input-method vi vni) (variable (tone-mark-on-last nil 1)))');
    await eventually(() => session.get('/vi/vni/variables/tone_mark_on_last', 'Variable.Value'), '1', 'the saved file');
  });

  it('keeps all of many parallel writes, with and without the daemon', async () => {
    const stored = async (value) =>
      (await session.gsettings('get', 't:many_odd', 'variables')).match(new RegExp(`: '${value}'`, 'g')).length;
    await Promise.all(
      many.map((name, index) =>
        index % 2
          ? session.mim('config', 'set', 't:many_odd', name, '1')
          : session.set(`${MANY}/variables/${name}`, 'Variable.Value', 'int32:1'),
      ),
    );
    assert.equal(await stored(1), many.length);
    daemon.kill();
    assert.equal(await daemon.ended, 0);
    await Promise.all(many.map((name) => session.mim('config', 'set', 't:many_odd', name, '2')));
    assert.equal(await stored(2), many.length);
  });

  it("has a summary and a description for every key, and ibus-m17n's five with their types", async () => {
    const keysOf = (path) =>
      elementsOf(finish(readXml({ path, text: readFileSync(path, 'utf8') })).root).flatMap(elementsOf);
    const ours = keysOf(dataPath('schemas/org.freedesktop.ibus.engine.mim.gschema.xml'));
    for (const key of ours)
      assert.deepEqual(
        elementsOf(key).map(({ name }) => name),
        ['default', 'summary', 'description'],
      );
    for (const { attributes } of keysOf('/usr/share/glib-2.0/schemas/org.freedesktop.ibus.engine.m17n.gschema.xml')) {
      assert.equal(ours.find((key) => key.attributes.name === attributes.name).attributes.type, attributes.type);
    }
  });
});

describe('customization in other surroundings', () => {
  let session;
  afterEach(() => session.destroy());

  it('works with no schema installed, and with an outdated one', async () => {
    session = await Session.start({ install: false });
    await session.mim('config', 'set', HALANT.id, HALANT.name, '0');
    session.write(
      'old/old.gschema.xml',
      '<schemalist><schema id="org.freedesktop.ibus.engine.mim.method"/></schemalist>',
    );
    await session.output('glib-compile-schemas', ['old']);
    await session.runDaemon([], { env: { GSETTINGS_SCHEMA_DIR: join(session.home, 'old') } });
    assert.equal(await session.get(HALANT.path, HALANT.property), '0');
  });

  it('types with the defaults even if the package has no compiled schema, and says why it cannot save', async () => {
    session = await Session.start({ install: false, ibus: true });
    const copy = join(session.directory, 'package');
    cpSync(join(CHECKOUT, 'dist'), join(copy, 'dist'), { recursive: true });
    rmSync(join(copy, 'dist/schemas'), { recursive: true });
    for (const name of ['data', 'node_modules', 'package.json']) symlinkSync(join(CHECKOUT, name), join(copy, name));
    session.spawn(process.execPath, [join(copy, 'dist/cli/main.js'), 'daemon']);
    await session.logged(/schema is missing[^]*serving ibus-daemon/);
    const client = await session.client({ engine: 'mim:hi:itrans' });
    await assert.rejects(session.set(HALANT.path, HALANT.property, 'int32:0'), /schema is missing.*ibus-mim install/);
    assert.equal(await client.type('nam '), 'नम ');
  });

  it('follows changes in a backend other than dconf', async () => {
    session = await Session.start({ ibus: false, env: { GSETTINGS_BACKEND: 'keyfile' } });
    const daemon = await session.runDaemon();
    const bus = await session.monitor();
    assert.equal(await session.get(HALANT.path, HALANT.property), '1');
    await session.gsettings('set', HALANT.id, 'variables', "{'trim-last-halant': '0'}");
    await until('PropertiesChanged', () => bus.text.includes('"customized"'));
    daemon.kill();
    assert.equal(await daemon.ended, 0);
  });
});

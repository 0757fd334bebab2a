// The fixtures were made by releases, and never change: later versions must keep up with them. The first two releases
// both called themselves 0.1.0, so the folders are named by commit.
const assert = require('node:assert/strict');
const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { ROOT } = require('./support/native');
const { FIXTURES } = require('./support/scratch');
const { Session } = require('./support/session');
const { PARTS, surfaceOf } = require('./support/surface');

const RELEASES = ['35b2dec', '9841526'];

function fixturesOf(release) {
  const pathOf = (name) => join(FIXTURES, `release-${release}`, name);
  return { pathOf, stored: (name) => readFileSync(pathOf(name), 'utf8') };
}

const EXPORTED = [
  'global candidates-group-size=5',
  'global candidates-charset=big5',
  'global next-candidate=',
  'hi:itrans trim-last-halant=0',
  't:unicode prompt=“"\\ ',
  't:unicode start=C-x u | F8',
];
const SET = [...EXPORTED, 'global direct-mode-key=S-space', 'hi:itrans ascii-digits=true'];
const MIGRATED = ['preedit-foreground=#102030', 'preedit-underline=2', 'use-us-layout=true'].map(
  (one) => `hi:itrans ${one}`,
);

describe('the surface of the releases', () => {
  for (const part of PARTS) {
    it(`has only grown: ${part}`, async () => {
      const present = new Set(await surfaceOf(ROOT, part));
      for (const release of RELEASES) {
        const recorded = fixturesOf(release).stored('surface.txt').split('\n');
        const promised = recorded.filter((fact) => fact.startsWith(`${part}: `));
        assert.ok(promised.length > 0);
        assert.deepEqual(
          promised.filter((fact) => !present.has(fact)),
          [],
          release,
        );
      }
    }).timeout(180_000);
  }
});

let session;

/** Declares the tests that hold for every release, and gives each test of the `describe` a session. */
function storedBy(release) {
  const { pathOf, stored } = fixturesOf(release);
  beforeEach(async () => (session = await Session.start({ install: false })));
  afterEach(() => session.destroy());

  it('in installed.json is uninstalled, also after an upgrade', async () => {
    const stage = join(session.home, 'stage');
    for (const commands of [['uninstall'], ['install', 'uninstall']]) {
      for (const file of JSON.parse(stored('installed.json')).files) session.write(join('stage', file), 'old');
      session.write('stage/usr/local/share/ibus-mim/installed.json', stored('installed.json'));
      for (const command of commands) await session.mim(command, '--prefix', '/usr/local', '--destdir', stage);
      assert.deepEqual(readdirSync(stage, { recursive: true }), []);
    }
  });

  const loadSettings = () => session.output('dconf', ['load', '/org/'], { input: stored('dconf.ini') });
  return { pathOf, stored, loadSettings };
}

async function assertSettings(expected) {
  const rows = JSON.parse(await session.mim('config', 'list', '--json'));
  assert.deepEqual(rows.map(({ method, name, value }) => `${method} ${name}=${value}`).sort(), expected.toSorted());
}

describe('what release 35b2dec stored', () => {
  const { pathOf, stored, loadSettings } = storedBy('35b2dec');

  it('in GSettings is read', async () => {
    await loadSettings();
    await assertSettings([...SET, ...MIGRATED]);
  });

  it('in an export is imported', async () => {
    await session.mim('config', 'import', pathOf('config.mic'));
    await assertSettings(EXPORTED);
  });

  it('in XML with each extension types the same', async () => {
    assert.equal(await session.mim('check', pathOf('extensions.mimx')), '');
    assert.equal(await session.mim('type', pathOf('extensions.mimx'), 'abm xyzd c p'), 'αββ· x \x01 ··');
  });

  it('in migration.json is undone', async () => {
    await loadSettings();
    const journal = session.write('.local/state/ibus-mim/migration.json', stored('migration.json'));
    const engines = ['org.freedesktop.ibus.general', 'preload-engines'];
    await session.output('gsettings', ['set', ...engines, "['mim:vi:telex']"]);
    await session.mim('migrate', '--undo');
    assert.equal(await session.output('gsettings', ['get', ...engines]), "['m17n:vi:telex']");
    assert.equal(
      await session.output('gsettings', ['get', 'org.gnome.desktop.input-sources', 'sources']),
      "[('xkb', 'us'), ('ibus', 'm17n:hi:itrans')]",
    );
    await assertSettings(SET);
    assert.ok(!existsSync(journal));
  });
});

describe('what release 9841526 stored', () => {
  const { pathOf, stored, loadSettings } = storedBy('9841526');
  const exported = ['hi:casual remember=1', 'hi:casual keep-latin=F7', 'ja:anthy remember=1', 'ta:casual remember=1'];

  async function typeThroughIBus(engine) {
    await session.install();
    await session.startIBus();
    return session.client({ engine, panel: true });
  }

  it('in GSettings is read', async () => {
    await loadSettings();
    await assertSettings([...exported, 'global direct-mode-key=Shift_L | Shift_R', 'hi:itrans show-final-text=true']);
  });

  it('in an export is imported', async () => {
    await session.mim('config', 'import', pathOf('config.mic'));
    await assertSettings(exported);
  });

  it('as own rules is listed and typed', async () => {
    await loadSettings();
    assert.deepEqual(JSON.parse(await session.mim('rule', 'list', '--json')), [
      { method: 'global', keys: 'R s .', text: '₹' },
      { method: 'hi:itrans', keys: 'a a . c', text: 'ऑ' },
      { method: 'hi:itrans', keys: 'C-x space', text: '“"\\ \'' },
    ]);
    const client = await typeThroughIBus('mim:hi:itrans');
    assert.equal(await client.press('a a . c R s . C-x space'), 'ऑ₹“"\\ \'');
  });

  for (const method of ['hi:casual', 'ta:casual']) {
    it(`as choices of ${method} still comes first, also after one more is learned`, async () => {
      const file = stored(`learned/${method.replace(':', '-')}.json`);
      session.write(`.local/share/ibus-mim/learned/${method}.json`, file);
      await loadSettings();
      const client = await typeThroughIBus(`mim:${method}`);
      const typed = async (letters) => {
        await client.clear();
        return client.type(letters);
      };
      const assertFirst = async (choices) => {
        for (const [letters, word] of choices) assert.equal((await typed(`${letters} `)).trim(), word, letters);
      };
      const { choices } = JSON.parse(file);
      await assertFirst(choices);

      const added = ['pani', (await typed('pani2 ')).trim()];
      await session.stopDaemon();
      await client.select(`mim:${method}`);
      await assertFirst([...choices, added]);
    });
  }
});

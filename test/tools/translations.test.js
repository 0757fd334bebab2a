const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { po } = require('gettext-parser');
const { _, translateLines, useLanguageOf } = require('../../dist/base/gettext');
const { blocksOf } = require('../../dist/tools/prefs/prose');
const { readCatalogues } = require('../../scripts/catalogues');
const { TEMPLATE, template } = require('../../scripts/translations');
const { ROOT } = require('../support/native');
const { Session, until } = require('../support/session');

const HINDI = { LANG: 'hi_IN.UTF-8' };

describe('translations', () => {
  afterEach(() => useLanguageOf({}));

  it('have a template with every message', () =>
    assert.equal(readFileSync(TEMPLATE, 'utf8'), template(), 'run "npm run translations"'));

  for (const language of ['bn', 'hi', 'ta', 'th', 'vi', 'zh_CN']) {
    it(`into ${language} are whole, keep each placeholder, and say whose they are`, () => {
      const { path, translations, messages } = readCatalogues().find((other) => other.language === language);
      const wanted = Object.keys(po.parse(readFileSync(TEMPLATE)).translations['']).filter(Boolean);
      assert.deepEqual([...translations.keys()], wanted);
      const placeholders = (text) => (text.match(/\{[^}]*\}?/g) ?? []).sort();
      for (const [english, text] of translations) assert.deepEqual(placeholders(text), placeholders(english), english);
      assert.match(messages[''].comments.translator, /a language model's, and has had no review by a native speaker/);
      execFileSync('msgfmt', ['--check', '--output-file=-', path]);
      const desktopFile = readFileSync(join(ROOT, 'dist/ibus-setup-mim.desktop'), 'utf8');
      assert.ok(desktopFile.includes(`\nName[${language}]=${translations.get('Input Method Preferences')}\n`));
    });
  }

  for (const [env, expected] of [
    [HINDI, 'कीबोर्ड'],
    [{ ...HINDI, LC_MESSAGES: 'vi_VN' }, 'Bàn phím'],
    [{ LC_MESSAGES: 'vi_VN', LC_ALL: 'zh_CN.GB18030' }, '键盘'],
    [{ LANG: 'en_US.UTF-8', LANGUAGE: 'mr:hi:ta' }, 'कीबोर्ड'],
    [{ ...HINDI, LANGUAGE: 'en_IN:hi' }, 'Keyboard'],
    [{ LANG: 'C', LANGUAGE: 'hi' }, 'Keyboard'],
    [{ LANG: 'zh_TW.UTF-8' }, 'Keyboard'],
    [{ LANG: 'de_DE', LANGUAGE: '::../languages' }, 'Keyboard'],
  ]) {
    it(`give ${expected} for ${JSON.stringify(env)}`, () => {
      useLanguageOf(env);
      assert.equal(_('Keyboard'), expected);
    });
  }

  it('take descriptions line by line, and values as they are', () => {
    useLanguageOf(HINDI);
    assert.equal(translateLines('Keyboard\n\nconstructor'), 'कीबोर्ड\n\nconstructor');
    assert.equal(_('Remove {keys}', { keys: '$& {keys}' }), '$& {keys} हटाएँ');
  });

  describe('in a session', () => {
    let session;
    beforeEach(async () => (session = await Session.start({ ibus: false })));
    afterEach(() => session.destroy());

    for (const starter of ['IBus', 'someone with no locale']) {
      it(`reach the panel but not the bus or the log, from a daemon that ${starter} started`, async () => {
        await session.startIBus({ env: HINDI });
        if (starter !== 'IBus') {
          await session.runDaemon();
          await session.logged(/serving ibus-daemon/);
        }
        const client = await session.client({ engine: 'mim:t:typography', panel: true });
        await until('the menu', () => client.properties.setup);
        assert.deepEqual(
          [client.properties.setup.label, client.properties.InputMode.label],
          ['वरीयताएँ', 't:typography: सीधे मोड पर जाएँ'],
        );
        assert.match(await session.get('/t/typography', 'Method.Description'), /^Dashes, arrows/);
        assert.match(await session.get('/t/typography/variables/ellipsis', 'Variable.Description'), /^Text for/);
        await session.stopDaemon();
        assert.match(session.log, /^[ -~\n]+$/);
      });
    }

    it('leave the command line and its JSON as they are', async () => {
      for (const args of [
        ['describe', 'hi:casual'],
        ['describe', 't:typography', '--json'],
        ['list', 'casual', '--json'],
      ])
        assert.deepEqual(await session.cli(args, { env: HINDI }), await session.cli(args));
    });
  });
});

describe("a description's line breaks", () => {
  const LONG = 'This method types the letters of a script by their sounds, and';
  const prose = (text) => ({ isTable: false, text });
  const table = (text) => ({ isTable: true, text });
  for (const [what, text, expected] of [
    [
      'go from prose',
      `${LONG}\nit is wrapped.  Two spaces.\n\n${LONG}\nmore.\n`,
      [prose(`${LONG} it is wrapped.  Two spaces.`), prose(`${LONG} more.`)],
    ],
    ['stay after a short line', `A title\n${LONG}`, [prose(`A title\n${LONG}`)]],
    [
      'stay between items',
      `(1) ${LONG}\n    so on, ${LONG}\n(2) Next`,
      [prose(`(1) ${LONG} so on, ${LONG}\n(2) Next`)],
    ],
    ['stay in a table', `${LONG}\n  a   α\n  b\tβ\nAfter.`, [prose(LONG), table('  a   α\n  b\tβ'), prose('After.')]],
    [
      'go from the middle of a sentence',
      'Space converts the Hiragana sequences\nto Kanji.',
      [prose('Space converts the Hiragana sequences to Kanji.')],
    ],
    ['stay between indented lines', `  one: ${LONG}\n  two: more`, [prose(`  one: ${LONG}\n  two: more`)]],
    ['stay in a keyboard', 'Keys\n  1! 2@\n   Й  Ц\n    Ф  Ы', [prose('Keys'), table('  1! 2@\n   Й  Ц\n    Ф  Ы')]],
    ['stay in a picture', '+---+\n| q |\n+---+', [table('+---+\n| q |\n+---+')]],
  ])
    it(what, () => assert.deepEqual(blocksOf(text), expected));
});

const assert = require('node:assert/strict');
const { execFileSync, spawnSync } = require('node:child_process');
const { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { hunspellWords } = require('../../dist/casual/dictionary/hunspell');
const { CLI } = require('../../scripts/private-session');
const { casualHome, offered, typed } = require('../support/casual');

const AFFIXES = 'PFX A Y 1\nPFX A 0 re .\nSFX B Y 2\nSFX B y ied [^aeiou]y\nSFX B 0 ed [^y]\n';

describe("hunspell's affixes", () => {
  for (const [what, affixes, entries, expected, limit = 100] of [
    ['conditions and both ends', AFFIXES, 'try/B\nwork/AB', 'try work tried rework worked reworked'],
    ['kinds that do not cross', AFFIXES.replace('B Y', 'B N'), 'work/AB', 'work rework worked'],
    ['a second suffix', 'SFX A Y 1\nSFX A 0 er/B .\nSFX B Y 1\nSFX B 0 s .', 'work/A', 'work worker workers'],
    ['long flags', 'FLAG long\nSFX Ab Y 1\nSFX Ab 0 s', 'cat/XyAb\ndog/bA', 'cat dog cats'],
    ['numbered flags and aliases', 'FLAG num\nAF 1\nAF 7,12\nSFX 12 Y 1\nSFX 12 0 s .', 'cat/1', 'cat cats'],
    ['stems and forms that are no words', `NEEDAFFIX N\nFORBIDDENWORD F\n${AFFIXES}`, 'go/ABN\ngoed/F', 'rego regoed'],
    ['a mark, CRLF and remarks', '\uFEFFSET UTF-8\r\nSFX A Y 1\r\nSFX A ा े ा\r\n', 'घोड़ा/A\tpo:noun\r\n', 'घोड़ा घोड़े'],
    ['a limit, shared among stems', AFFIXES, 'work/AB\ntalk/AB', 'work talk rework retalk', 4],
  ]) {
    it(what, () =>
      assert.equal(hunspellWords(Buffer.from(`2\n${entries}`), Buffer.from(affixes), limit).join(' '), expected),
    );
  }
});

describe('what a casual method keeps in files', () => {
  const home = casualHome();
  let count = 0;
  let env;
  const write = (name, content) => home.write(`${count}/${name}`, content);
  const pathOf = (name) => join(env.HOME, name);
  // No system dictionary is in reach.
  beforeEach(() => {
    const HOME = join(home.path, String(++count));
    mkdirSync(HOME);
    env = { HOME, XDG_DATA_DIRS: HOME, ASPELL_CONF: `dict-dir ${HOME}`, PATH: process.env.PATH };
  });
  const mim = (args, input) => spawnSync(process.execPath, [CLI, ...args], { env, input, encoding: 'utf8' });
  const type = (text) => mim(['type', '--defaults', 'hi:casual', text]);

  describe('the model', () => {
    const MODEL = '.cache/ibus-mim/casual/hi.model';
    const install = (stem) => {
      write('hunspell/hi_IN.aff', 'SET UTF-8\nSFX A Y 1\nSFX A 0 ों .\n');
      write('hunspell/hi_IN.dic', `1\n${stem}/A\n`);
    };

    it('is not needed for typing, and its package is named', () => {
      const { stdout, stderr } = type('bhaarat');
      assert.equal(stdout, 'भारत\n');
      assert.match(stderr, /no hi dictionary .* sudo apt install hunspell-hi aspell-hi/);
      assert.match(mim(['doctor']).stdout, /ta:casual: it has no dictionary.* sudo apt install aspell-ta/);
    });

    it('is built once, with progress, and again when the dictionary changes', () => {
      install('ठुमड़क');
      assert.equal(typed(home.casual('hi', { env }).createContext(), 'thumdakon'), 'ठुमड़कों');
      assert.match(home.progress.join('\n'), /step 1 of 2.*\n.*step 2 of 2.*\n$/);
      const { ino } = statSync(pathOf(MODEL));
      assert.equal(type('thumdakon').stdout, 'ठुमड़कों\n');
      assert.equal(statSync(pathOf(MODEL)).ino, ino);
      install('थूमदाक');
      assert.equal(type('thumdakon').stdout, 'थूमदाकों\n');
    });

    it('is built again when it is damaged', () => {
      install('ठुमड़क');
      type('a');
      const whole = readFileSync(pathOf(MODEL));
      const flipped = whole.map((byte, index) => (index === 99 ? ~byte : byte));
      for (const damaged of ['', whole.subarray(0, -1), flipped]) {
        writeFileSync(pathOf(MODEL), damaged);
        assert.equal(type('thumdak').stdout, 'ठुमड़क\n');
        assert.deepEqual(readFileSync(pathOf(MODEL)), whole);
      }
    });

    it('does without a cache that it cannot write, and a dictionary that it cannot read', () => {
      install('ठुमड़क');
      write('.cache', '');
      assert.match(type('a').stderr, /cannot write .*hi\.model.*: not a directory/);
      write('hi.multi', 'add nothing.rws\n');
      const { stdout, stderr } = type('thumdak');
      assert.equal(stdout, 'ठुमड़क\n');
      assert.match(stderr, /cannot use the dictionary .*hi\.multi: /);
    });
  });

  describe('choices', () => {
    const LEARNED = '.local/share/ibus-mim/learned/hi:casual.json';
    const open = (remember, code = 'hi') => home.casual(code, { env, settings: { remember } }).createContext();
    const stored = () => JSON.parse(readFileSync(pathOf(LEARNED), 'utf8'));

    it('come first next time, and reach no file', () => {
      const [first, second, third, ...others] = offered(open('0'), 'kal');
      typed(open('0'), 'Kal3');
      assert.deepEqual(offered(open('0'), 'kal'), [third, first, second, ...others]);
      typed(open('0'), 'kal', 'Escape k a l Down Down space');
      assert.equal(typed(open('0'), 'kal'), second);
      typed(open('0'), 'kal9');
      assert.deepEqual(offered(open('0'), 'KAL'), ['KAL', first, second, third, ...others.slice(0, -2), 'KAL']);
      assert.deepEqual(readdirSync(env.HOME), []);
    });

    it('are neither made nor shown in private', () => {
      const context = open('1');
      const before = offered(context, 'kal');
      typed(context, 'kal2');
      context.isPrivate = true;
      assert.deepEqual(offered(context, 'kal'), before);
      typed(context, 'kal3 din2');
      assert.deepEqual(stored().choices, [['kal', before[1]]]);
    });

    it('are kept for the user alone with remember, beside those of another process', () => {
      const context = open('1');
      const word = typed(context, 'kal2');
      assert.deepEqual(stored(), { version: 1, choices: [['kal', word]] });
      assert.equal(statSync(pathOf(LEARNED)).mode & 0o777, 0o600);
      write(LEARNED, JSON.stringify({ version: 1, choices: [['constructor', 'राज']] }));
      assert.equal(typed(context, 'constructor kal2'), `राज ${word}`);
      assert.equal(stored().choices.length, 2);
    });

    it('set a damaged file aside, and leave one of a later release alone', () => {
      write(LEARNED, '{"version": 1, "choices": [["secret');
      typed(open('1'), 'kal2');
      assert.equal(stored().choices.length, 1);
      assert.match(readFileSync(pathOf(`${LEARNED}.damaged`), 'utf8'), /secret/);
      write(LEARNED, '{"version": 2}');
      typed(open('1'), 'kal2');
      assert.deepEqual(stored(), { version: 2 });
      assert.match(home.warnings.join('\n'), /is damaged.*\n.*from a later release/);
      assert.doesNotMatch(home.warnings.join(), /secret/);
    });

    it('are erased by forget, for one method or for all', () => {
      const [hindi, tamil] = [open('1'), open('0', 'ta')];
      const firsts = () => [typed(hindi, 'kal'), typed(tamil, 'kal')];
      const before = firsts();
      const chosen = [typed(hindi, 'kal2'), typed(tamil, 'kal2')];
      write(`${LEARNED}.damaged`, '');
      const { status, stderr } = mim(['forget', 'hi:casul']);
      assert.equal(status, 1);
      assert.match(stderr, /hi:casual/);
      assert.deepEqual(firsts(), chosen);
      execFileSync(process.execPath, [CLI, 'forget', 'hi:casual'], { env });
      assert.deepEqual(readdirSync(dirname(pathOf(LEARNED))), []);
      assert.deepEqual(firsts(), [before[0], chosen[1]]);
      typed(hindi, 'kal2');
      execFileSync(process.execPath, [CLI, 'forget'], { env });
      assert.deepEqual(firsts(), before);
      assert.ok(!existsSync(pathOf(LEARNED)));
    });
  });
});

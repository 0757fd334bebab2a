const assert = require('node:assert/strict');
const { cpSync, readdirSync, readFileSync, statSync, writeFileSync } = require('node:fs');
const { spawnSync } = require('node:child_process');
const { join } = require('node:path');
const { findWordList } = require('../../dist/casual/dictionary/find');
const { hunspellWords } = require('../../dist/casual/dictionary/hunspell');
const { tesseractWords } = require('../../dist/casual/dictionary/tesseract');
const { buildModel } = require('../../dist/casual/model/build-model');
const { languageOf } = require('../../dist/casual/script/languages');
const { packModel, SHIPPED } = require('../../dist/casual/storage/model-file');
const { casualUser, typed } = require('../support/casual');
const { ROOT } = require('../support/native');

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

describe("Tesseract's word lists", () => {
  const file = () => readFileSync(findWordList(languageOf('hi'), process.env).files[0]);

  it('are listed', () => {
    const words = tesseractWords(file());
    assert.ok(words.length > 10_000 && words.includes('राजधानी') && new Set(words).size === words.length);
  });

  it('are refused if they are damaged', () => {
    for (const bytes of [Buffer.alloc(0), Buffer.alloc(500, 7), file().subarray(0, 1000), file().subarray(0, -60_000)])
      assert.throws(() => tesseractWords(bytes), /its word list is damaged|it has no word list/);
  });
});

describe('the words that a casual method knows', () => {
  const user = casualUser();
  const { home, write, pathOf, mim, type } = user;

  describe('the model of a dictionary', () => {
    const MODEL = '.cache/ibus-mim/casual/hi.model';
    const install = (stem) => {
      write('hunspell/hi_IN.aff', 'SET UTF-8\nSFX A Y 1\nSFX A 0 ों .\n');
      write('hunspell/hi_IN.dic', `1\n${stem}/A\n`);
    };

    it('is not needed for typing, and nothing is built or said without one', () => {
      const { stdout, stderr } = type('namaste bharat');
      assert.deepEqual([stdout, stderr, readdirSync(user.env.HOME)], ['नमस्ते भारत\n', '', []]);
      assert.doesNotMatch(mim(['doctor']).stdout, /casual/);
    });

    it('is built once, with progress, and again when the dictionary changes', () => {
      install('ठुमडक');
      assert.equal(typed(home.casual('hi', { env: user.env }).createContext(), 'thumdakon'), 'ठुमडकों');
      assert.match(home.progress.join('\n'), /step 1 of 2.*\n.*step 2 of 2.*\n$/);
      const { ino } = statSync(pathOf(MODEL));
      assert.equal(type('thumdakon').stdout, 'ठुमडकों\n');
      assert.equal(statSync(pathOf(MODEL)).ino, ino);
      install('थूमदक');
      assert.equal(type('thumdakon').stdout, 'थूमदकों\n');
    });

    it('is built again when it is damaged', () => {
      install('ठुमडक');
      type('a');
      const whole = readFileSync(pathOf(MODEL));
      const flipped = whole.map((byte, index) => (index === 99 ? ~byte : byte));
      for (const damaged of ['', whole.subarray(0, -1), flipped]) {
        writeFileSync(pathOf(MODEL), damaged);
        assert.equal(type('thumdak').stdout, 'ठुमडक\n');
        assert.deepEqual(readFileSync(pathOf(MODEL)), whole);
      }
    });

    it('does without a cache that it cannot write, and a dictionary that it cannot read', () => {
      install('ठुमडक');
      write('.cache', '');
      assert.match(type('a').stderr, /cannot write .*hi\.model.*: not a directory/);
      write('hi.multi', 'add nothing.rws\n');
      const { stdout, stderr } = type('thumdak');
      assert.equal(stdout, 'ठुमडक\n');
      assert.match(stderr, /cannot use the dictionary .*hi\.multi: /);
    });
  });

  it("come from an installed Tesseract's list where the build found none, and doctor names that", () => {
    const copy = pathOf('copy');
    const filter = (path) => !/(?<!hi|mr)\.model$/.test(path);
    for (const name of ['dist', 'data', 'package.json'])
      cpSync(join(ROOT, name), join(copy, name), { recursive: true, filter });
    writeFileSync(join(copy, 'dist/casual/models/hi.model'), packModel(buildModel(languageOf('hi'), []), SHIPPED));
    const env = { ...user.env, NODE_PATH: join(ROOT, 'node_modules') };
    const run = (args, input) =>
      spawnSync(process.execPath, [join(copy, 'dist/cli/main.js'), ...args], { env, input, encoding: 'utf8' });
    const offersBy = (command) =>
      JSON.parse(command(['trace', '--json', 'hi:casual'], 'v i t t a p o s h a n').stdout).map(
        ({ candidates }) => candidates.page,
      );
    const { stdout } = run(['doctor']);
    assert.match(stdout, /hi:casual: it has no long word list.* sudo apt install tesseract-ocr-hin/);
    assert.match(stdout, /ta:casual: .*ta\.model is missing or damaged.* install ibus-mim again/);
    assert.equal(run(['type', 'hi:casual', 'ghar']).stdout, 'घर\n');

    assert.notDeepEqual(offersBy(run), offersBy(mim));
    write('tessdata/hin.traineddata', readFileSync(findWordList(languageOf('hi'), process.env).files[0]));
    assert.deepEqual(offersBy(run), offersBy(mim));
  });
});

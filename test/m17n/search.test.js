const assert = require('node:assert/strict');
const { finish } = require('../../dist/base/steps');
const { formatKeys, parseKeys } = require('../../dist/m17n/keys/names');
const { RuleNode } = require('../../dist/m17n/overlays/rule-trie');
const { describeMiss, KeyFinder } = require('../../dist/m17n/search/key-finder');
const { generateMethod, sourceOf } = require('../support/generated-methods');
const { seeded } = require('../support/random');
const { databaseMethods, scratchHome } = require('../support/scratch');
const { typedBy, typedByReference, typedWords } = require('../support/typed-words');

/** Each row is a method, a text, and its keys. */
const SHIPPED = [
  ['hi:itrans', 'क्षत्रिय', 'x a t r i y a'],
  ['hi:itrans', 'नमस्ते दुनिया', 'n a m a s t e space d u n i y A'],
  ['hi:itrans', '☺', '/ : )'],
  ['vi:telex', 'tiếng việt', 't i e e s n g space v i e e j t'],
  ['ko:han2', '닭고기 읽어', 'e k f r r h r l space d l f r d j'],
  ['ko:han2', '가ㄱ', 'r k space BackSpace r'],
  ['th:kesmanee', 'ผู้ใหญ่', 'z ^ h . s P j'],
  ['si:wijesekera', 'කෙළෙස්', 'f l f < i a'],
  ['bo:ewts', 'པདྨེ', 'p d + m e'],
  ['bo:ewts', 'é', '\\ u 0 0 e 9'],
  ['zh:py', '汉字', 'h a n 3 z i 5'],
  ['zh:py', '西安', 'x i 1 a n'],
  ['zh:py', '䶮', 'y a n Up 2'],
  ['zh:py', '你好，', 'n i h a o Z ,'],
  ['zh:cangjie', '曰', 'a 2'],
  ['t:latn-post', "a'", "a ' '"],
  ['t:latn1-pre', 'ä', '" a'],
  ['t:unicode', '中', 'C-u 4 e 2 d'],
  ['bn:itrans', 'w', 'w'],
  ['kn:optitransv2', 'ಕ್ಷq', 'x space BackSpace q'],
  ['yi:yivo', 'כפּרשי', 'x p r w i'],
];

/** Each row is what it shows, the rules of a method, a text, and its keys. */
const WRITTEN = [
  ['takes the shorter of two ways', '("abc" "α") ("z" "α")', 'α', 'z'],
  ['prefers plain keys to AltGr', '((G-a) "α") ("abc" "α")', 'α', 'a b c'],
  ['takes AltGr where it must', '((G-a) "α") ("b" "β")', 'βα', 'b G-a'],
  ['prefers AltGr to a fallback method', '((G-a) "☺")', '☺', 'G-a'],
  ['prefers keys that every keyboard has', '((eacute) "α") ((KP_1) "α") ("ab" "α")', 'α', 'a b'],
  ['names a key as people know it', '((S-a) "α")', 'α', 'A'],
  ['takes a dead key', '((dead_acute a) "ά")', 'ά', 'dead_acute a'],
  ['parts letters that would join', '("a" "α") ("b" "β") ("ab" "γ")', 'αβ', 'a space BackSpace b'],
  ['moves a sign that is typed first', '("e" "ε") ("k" (cond ((= @-1 ?ε) (delete @-1) "κε") (1 "χ")))', 'κε', 'e k'],
  ['keeps the long text of a rule in one piece', `("a" "${'α β '.repeat(30)}")`, `x${'α β '.repeat(30)}y`, 'x a y'],
  ['types a tab', '("a" "α")', 'α\tα', 'a Tab a'],
];

describe('the search for keys', function () {
  this.timeout(0);
  const home = scratchHome();
  const finderOf = (method, overlays) => new KeyFinder({ ...finish(method.prepare()), ...overlays });
  const find = (id, text) => finish(finderOf(home.load(id)).find(text));
  const written = (rules) => home.method('row', `(map (m ${rules})) (state (init (m)))`);

  for (const [id, text, keys] of SHIPPED) {
    it(`${id} types ${text} with ${keys}`, async () => {
      assert.deepEqual(find(id, text), { found: true, keys: parseKeys(keys), typed: text });
      assert.deepEqual(await typedByReference(id, [parseKeys(keys)], home.env), [text]);
    });
  }

  for (const [description, rules, text, keys] of WRITTEN)
    it(description, () => assert.equal(formatKeys(find(written(rules), text).keys), keys));

  it('steps through candidates where no key picks one', () => {
    const path = home.method(
      'steps',
      '(map (m ("a" ("αβγδεζ"))) (n ((Right) (select @+)) ((Left) (select @-)))) (state (init (m (shift s))) (s (n)))',
    );
    assert.deepEqual([find(path, 'γ').keys, find(path, 'ζ').keys], ['a Right Right', 'a Left'].map(parseKeys));
  });

  it('finds keys that libm17n types for random words of every method in m17n-db', async () => {
    const wrong = [];
    let count = 0;
    for (const method of databaseMethods(home.loader())) {
      const finder = finderOf(method);
      const texts = typedWords(method, seeded(`search ${method.id}`), 6).map(({ text }) => text);
      const answers = texts.map((text) => finish(finder.find(text)).keys ?? []);
      const typed = await typedByReference(method.id, answers, home.env);
      wrong.push(...texts.filter((text, index) => text !== typed[index]).map((text) => `${method.id} ${text}`));
      count += texts.length;
    }
    assert.ok(count > 1000 && wrong.length <= count / 200, wrong.join('\n'));
  });

  it('finds keys in generated methods, which use actions as no shipped method does', () => {
    for (let seed = 0; seed < 20; seed++) {
      const random = seeded(`search ${seed}`);
      const method = home.load(home.write('generated.mim', sourceOf(generateMethod(random, 'generated'))));
      const finder = finderOf(method);
      for (const { text } of typedWords(method, random, 6))
        assert.equal(typedBy(method, finish(finder.find(text)).keys ?? []), text, `seed ${seed}`);
    }
  });

  it("uses the user's own rules, and goes round them", () => {
    const ownRules = new RuleNode();
    ownRules.add(parseKeys('a a . c'), 'ॲ');
    ownRules.add(parseKeys('x'), 'ॐ');
    const finder = finderOf(home.load('hi:itrans'), { ownRules, showsFinalText: true });
    assert.deepEqual(finish(finder.find('ॲ')).keys, parseKeys('a a . c'));
    assert.ok(!finish(finder.find('क्ष')).keys.includes('x'));
  });

  it('tells canonically equivalent texts apart, and settles for one only where it must', () => {
    assert.deepEqual([find('hi:itrans', '\u095B').typed, find('hi:itrans', 'ज\u093C').typed], ['\u095B', 'ज\u093C']);
    assert.equal(find('hi:inscript', '\u095B').typed, 'ज\u093C');
    assert.equal(find('ko:han2', '한글'.normalize('NFD')).typed, '한글');
    assert.equal(find(written('("a" "a\u0301\u0323")'), 'a\u0323\u0301').typed, 'a\u0301\u0323');
  });

  it('names the first character that it cannot type, with its code-point keys where they work', () => {
    const miss = find('hi:itrans', 'क中😀');
    assert.deepEqual(miss, { found: false, character: '中', index: 1, codePointKeys: parseKeys('C-u 4 e 2 d') });
    assert.equal(describeMiss(miss), 'cannot type U+4E2D 中; its code point types it: C-u 4 e 2 d');
    assert.deepEqual(find('hi:itrans', 'क😀'), { found: false, character: '😀', index: 1 });
    assert.equal(find(written('((C-u) "α")'), 'β').codePointKeys, undefined);
    // The method has this mark, but refuses it without a letter before it.
    assert.equal(find('th:kesmanee', 'ก \u0E48').index, 2);
  });

  it('passes no key to the application that is not a character there', () => {
    assert.equal(find(written('((Left) "α" (unhandle))'), 'α').found, false);
    assert.equal(find(written('("a" "α")'), 'é').found, false);
  });

  it('follows a long text through its pieces, in a mode that lasts', () => {
    const text = `${'ＡＢＣ'.repeat(40)}你好`;
    const { keys, typed } = find('zh:py', text);
    assert.deepEqual([typed, keys.length], [text, 2 + 120 + 2 + 5]);
    assert.equal(find('hi:itrans', `${'नमस्ते '.repeat(30)}中`).index, 210);
    assert.throws(() => find('hi:itrans', 'क'.repeat(5001)), /longer than 5000 characters/);
  });

  it('gives up after the same steps whatever it was asked before', () => {
    const finder = finderOf(home.load('ko:han2'));
    const stepsFor = (text) => [...finder.find(text)].length;
    stepsFor('한');
    const steps = stepsFor('é');
    stepsFor('글');
    assert.equal(stepsFor('é'), steps);
    assert.ok(steps > 100 && steps < 1000, `${steps} steps`);
  });

  it('takes fewer steps where each key is much work', () => {
    const slow = `(macro (spin (add n 1) (cond ((< n 190) ${'(set a (+ a n n n n)) '.repeat(40)} (spin)))))`;
    const path = home.method(
      'slow',
      `${slow} (map (m ("a" (set n 0) (spin) (insert a) (shift s)))) (state (init (m)) (s (m)))`,
    );
    assert.ok([...finderOf(home.load(path)).find('é')].length < 200);
  });

  describe('with modules', () => {
    const withModule = (name, code) => {
      home.write(`.local/share/ibus-mim/modules/${name}.js`, code);
      const rules = `(l ("a" "a") ("b" "b")) (c ("!" (call ${name} convert)))`;
      return home.method(name, `(module (${name} convert)) (map ${rules}) (state (init (l (shift s))) (s (l) (c)))`);
    };
    const CONVERT = `exports.convert = ({ preedit, isPrivate }) =>
      isPrivate && preedit === 'abba' ? [{ kind: 'delete', to: '@<' }, 'Ω'] : preedit === 'b' ? ['β'] : [];`;

    it('calls them only in private, and types the spellings that they suggest', () => {
      const path = withModule('spells', `${CONVERT} exports.spellingsOf = () => ['abba'];`);
      assert.deepEqual(find(path, 'Ω').keys, parseKeys('a b b a !'));
    });

    it('tries the keys that call one which suggests nothing', () =>
      assert.deepEqual(find(withModule('mute', CONVERT), 'bβ').keys, parseKeys('b !')));

    it('gives up on one that fails', () =>
      assert.equal(find(withModule('fails', 'exports.convert = () => { throw new Error(); };'), 'aβ').found, false));

    it('converts with Anthy', () =>
      assert.deepEqual(find('ja:anthy', '日本語').keys, parseKeys('n i h o n n g o space')));

    it('spells a word as people do, and chooses its reading', () => {
      assert.deepEqual(find('hi:casual', 'भारत').keys, parseKeys('b h a r a t'));
      for (const [id, text] of [
        ['hi:casual', 'पर्सा सेंतर गुणाढ्य हैन्कॉक'],
        ['ml:casual', 'പൊന്തക്കാട്ടിലെറിഞ്ഞു വീട്\u200c'],
        ['ur:casual', 'معاذاللہ'],
      ])
        assert.equal(find(id, text).typed, text);
      assert.match(formatKeys(find('hi:casual', 'hello').keys), /^h e l l o \d$/);
    });
  });
});

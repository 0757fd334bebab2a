// What a user does, and the text that the fields must hold afterwards. Every application plays every row that it can.
//
// A step is keys in the notation of `trace`, or { click: ROW }, { window: 'away' | 'other' | 'Alt+Tab' | 'new' |
// 'overview' | 'back' }, { select: METHOD }, { picker: true }, { hold: KEY, until: PATTERN } or { sees: TEXT }. `around` is
// the text before and after the caret at the start. `gap` is the milliseconds between keys; an application with `races`
// plays a list of them in turn.
//
// A row `needs` traits. Those that do not name what the application has, or the desktop:
//   reports      a text that the application is given reaches the method before the next key
//   returning    and again when its window gets the focus back
//   deletion     a method can delete text
//   passwords    a password field is known as one
//   leaving      the word survives a click into another field, and a switch of windows without keys
//   stalls       the application can be stopped while the focus moves, and itself tells IBus of that
//   new windows  the word survives a window that takes the focus

const FILES = {
  '.m17n.d/swap.mim': `(input-method t swap)
    (map (m ("x" (set p @-1) (set q @-2) (cond ((> q 0) (delete @-2) (insert p) (insert q)) (1 "?")))))
    (state (init (m)))`,
  '.m17n.d/privacy.mim':
    '(input-method t privacy) (module (privacy tell)) (map (m ("x" (call privacy tell)))) (state (init (m)))',
  '.local/share/ibus-mim/modules/privacy.js':
    "exports.tell = ({ isPrivate, mayRecall }) => [mayRecall ? 'recalls' : isPrivate ? 'private' : 'learns'];",
};

const RACE = [30, 40, 50, 60, 70, 80, 30, 40, 50, 60];
const WORD = 'k a a space k';
const hindi = (name, steps, text, more) => ({ name, method: 'hi:itrans', steps, text, ...more });
const casual = (name, steps, text, more) => hindi(name, steps, text, { method: 'hi:casual', ...more });
const FIELDS = { needs: ['fields'] };
const CLICKS = { needs: ['clicks'] };
const SURROUNDING = { needs: ['surrounding'] };
const REPORTS = { needs: ['surrounding', 'reports'] };
const PICKER = { needs: ['picker'] };
const needs = (...traits) => ({ needs: traits });

const CASES = [
  // This comes first: the method is selected before the application starts, and nothing has asked it for its text.
  {
    name: 'reads the text of an application that starts after the method',
    method: 'th:kesmanee',
    steps: ['m Left End u space'],
    text: 'ที ',
    ...SURROUNDING,
  },
  hindi('ends a word before Return', ['n a m a s t e Return'], 'नमस्ते\n'),
  hindi('types Hindi', ['n a m a s t e space d u n i y a a space'], 'नमस्ते दुनिया '),
  {
    name: 'types Vietnamese',
    method: 'vi:telex',
    steps: ['t i e e n g s space v i e e t j space'],
    text: 'tiếng việt ',
  },
  { name: 'types Thai', method: 'th:kesmanee', steps: ['l ; y l f u space d h u space'], text: 'สวัสดี กี้ ' },
  { name: 'puts Thai marks in order', method: 'th:kesmanee', steps: ['m j u space f b u space'], text: 'ที่ ดี ' },
  { name: 'types Chinese', method: 'zh:py', steps: ['n i 1 h a o 1 n i Right space'], text: '你好泥' },
  { name: 'types with AltGr', method: 'hi:inscript2', steps: ['k G-4 space'], text: 'क₹ ', needs: ['AltGr'] },

  casual('types casual Hindi', ['m a i n space g h a r space p r space h u . space'], 'मैं घर पर हूँ। '),
  casual('keeps an address in casual Hindi', ['r a m @ x . i n space w w w . a . i n space'], 'ram@x.in www.a.in '),
  casual('keeps digits and capitals in casual Hindi', ['c o v i d 1 9 space M 1 space'], 'कोविड१९ M1 '),
  casual('goes back to a word in casual Hindi', ['k i t a b space BackSpace e n space'], 'किताबें ', needs('editor')),

  {
    name: 'keeps Return in its place',
    method: 'vi:telex',
    steps: ['a n Return b a space'],
    text: 'an\nba ',
    gap: RACE,
  },
  hindi('keeps BackSpace in its place', ['t e BackSpace i i space'], 'तई ', { gap: RACE }),
  hindi('gives a terminal Tab and shortcuts after the word', ['k a Tab m a C-a k a Left'], 'क\tम\x01क\x1b[D', {
    needs: ['terminal'],
  }),
  hindi('runs a shortcut after the word', ['k a C-a', 'm a space'], 'म ', needs('editor')),
  hindi('repeats a key that ends a word', ['k a', { hold: 'Return', until: /^क\n{3,}$/ }]),

  hindi('brings no erased word back on Return', ['k BackSpace Return m a space'], '\nम '),
  hindi('brings no erased word back on Tab', ['k BackSpace Tab m a space'], ['', 'म '], FIELDS),
  hindi('brings no erased word back on a click', ['k BackSpace', { click: 1 }, 'm a space'], 'म ', FIELDS),

  hindi('ends a word before Tab', ['k a a Tab m a space'], ['का', 'म '], FIELDS),
  hindi('keeps a word once on a click', [WORD, { click: 1 }, { sees: 'का क्' }, 'm a space'], 'का क्म ', CLICKS),
  hindi('keeps a word once on a click after the same word', ['k a k a', { click: 1 }, 'm a space'], 'ककम ', CLICKS),
  hindi(
    'keeps a word once on a click in a line',
    [{ click: 2 }, WORD, { click: 2 }, { sees: ['', 'का क्'] }, 'm a space'],
    ['', 'का क्म '],
    needs('clicks', 'fields'),
  ),
  hindi(
    'leaves a word in its field on a click in another',
    [WORD, { click: 2 }, { sees: 'का क्' }, 'm a space'],
    ['का क्', 'म '],
    needs('fields', 'leaving'),
  ),
  hindi(
    'keeps a word once on a switch of windows',
    [{ window: 'away' }, { window: 'back' }, WORD, { window: 'away' }, { window: 'back' }, 'm a space'],
    'का क्म ',
    needs('leaving'),
  ),
  hindi(
    'keeps a word once on a new window',
    [WORD, { window: 'new' }, { window: 'back' }, 'm a space'],
    'का क्म ',
    needs('new windows'),
  ),
  hindi(
    'keeps a word once on the overview',
    [WORD, { window: 'overview' }, { window: 'back' }, 'm a space'],
    'का क्म ',
    needs('overview'),
  ),
  hindi(
    'keeps a word once on Alt+Tab',
    [{ window: 'other' }, { window: 'back' }, WORD, { window: 'Alt+Tab' }, { window: 'back' }, 'm a space'],
    'का क्म ',
  ),
  hindi(
    'keeps a word once on Alt+Tab out of a stalled application',
    [
      { window: 'other' },
      { window: 'back' },
      WORD,
      { window: 'Alt+Tab', isStalled: true },
      { window: 'back' },
      'm a space',
    ],
    'का क्म ',
    needs('stalls'),
  ),
  hindi('keeps a word once on a switch of methods', [WORD, { select: 'ru:kbd' }, 'a'], 'का क्ф'),
  hindi(
    'gives a password field its keys, and not the word before',
    [WORD, { click: 3 }, { sees: 'का क्' }, 'p a s s 1 2 3 4', { click: 2 }, 'm a space'],
    ['का क्', 'म ', 'pass1234'],
    needs('fields', 'passwords'),
  ),
  hindi(
    'gives a phone field its keys, and not the word before',
    [WORD, { click: 2 }, { sees: 'का क्' }, '9 8 7 6 5', { click: 1 }, '9 space'],
    ['का क्९ ', '98765'],
    needs('phone field'),
  ),
  { name: 'learns in a plain field', method: 't:privacy', steps: ['x'], text: 'learns', ...needs('learning') },
  {
    name: 'learns nothing where a password cannot be told',
    method: 't:privacy',
    steps: ['x'],
    text: 'recalls',
    ...needs('no learning'),
  },

  hindi(
    'brings no word back after the picker',
    ['n a m a s t e space', { picker: true }, 'Escape', { window: 'away' }],
    'नमस्ते ',
    PICKER,
  ),
  hindi(
    'keeps a word once on the picker',
    ['n a m a s t e', { picker: true }, 'Escape', { window: 'away' }],
    'नमस्ते',
    PICKER,
  ),
  {
    name: 'takes one emoji from the picker',
    method: 't:latn-post',
    steps: ['c a f e space', { picker: true }, '2 7 6 4 space Return', { window: 'away' }],
    text: 'cafe ❤',
    ...PICKER,
  },

  {
    name: 'finds the caret in the middle of Thai',
    method: 'th:kesmanee',
    around: ['กด', ' ดิ'],
    steps: ['Left Right u space'],
    text: 'กดี  ดิ',
    ...REPORTS,
  },
  {
    name: 'follows the caret back into Thai that was just typed',
    method: 'th:kesmanee',
    steps: ['d f space f b space Home Right Right u End'],
    text: 'กดี ดิ ',
    ...SURROUNDING,
  },
  {
    name: 'deletes nothing on a caret that reads two ways',
    method: 'th:kesmanee',
    around: ['กด', ' กดิ กดิ'],
    steps: [{ window: 'away' }, { window: 'back' }, 'u'],
    text: 'กดี กดิ กดิ',
    ...needs('returning', 'deletion'),
  },
  {
    name: 'corrects Thai in the middle of a text',
    method: 'th:kesmanee',
    around: ['กด ', ' กดิ กดิ กดิ กดิ กดิ'],
    steps: ['Left Right d h u End'],
    text: 'กด กี้ กดิ กดิ กดิ กดิ กดิ',
    ...SURROUNDING,
  },
  {
    name: 'counts and deletes characters beyond U+FFFF',
    method: 't:swap',
    around: ['😀1𠀀', '23'],
    steps: ['End Left Left x'],
    text: '😀𠀀123',
    ...needs('reports', 'deletion'),
  },
];

/** The traits of three fields on a front end with no known fault. */
const SOUND_FORM = [
  'editor',
  'fields',
  'clicks',
  'surrounding',
  'reports',
  'returning',
  'deletion',
  'passwords',
  'leaving',
];

module.exports = { CASES, FILES, SOUND_FORM };

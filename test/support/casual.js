const { spawnSync } = require('node:child_process');
const { mkdirSync, symlinkSync } = require('node:fs');
const { join } = require('node:path');
const { CLI } = require('../../scripts/private-session');
const { finish } = require('../../dist/base/steps');
const { parseKeys } = require('../../dist/m17n/keys/names');
const { Loader } = require('../../dist/m17n/loading/loader');
const { ROOT } = require('./native');
const { scratchHome } = require('./scratch');

/** A scratch HOME that loads casual methods with no dictionary in reach, and gathers their `warnings` and `progress` during a test. */
function casualHome() {
  const home = scratchHome();
  beforeEach(() => Object.assign(home, { warnings: [], progress: [] }));
  home.casual = (code, { env, settings = {}, asciiDigits = false } = {}) => {
    const loader = new Loader({ ...home.env, ...withoutDictionaries(home.path), ...env });
    loader.layers = [{ status: 'configured', get: ({ name }) => settings[name] }];
    loader.usesAsciiDigits = () => asciiDigits;
    loader.modules.warn = (message) => home.warnings.push(message);
    loader.modules.progress = (text) => home.progress.push(text);
    return finish(loader.load(`${code}:casual`));
  };
  return home;
}

/** The same with a new HOME for each test, and the command line in it. */
function casualUser() {
  const home = casualHome();
  let count = 0;
  const user = {
    home,
    write: (name, content) => home.write(`${count}/${name}`, content),
    pathOf: (name) => join(user.env.HOME, name),
    mim: (args, input) => spawnSync(process.execPath, [CLI, ...args], { env: user.env, input, encoding: 'utf8' }),
    type: (text) => user.mim(['type', '--defaults', 'hi:casual', text]),
  };
  beforeEach(() => {
    const HOME = join(home.path, String(++count));
    mkdirSync(HOME);
    user.env = { HOME, ...withoutDictionaries(HOME), PATH: process.env.PATH };
  });
  return user;
}

/** What hides the system's dictionaries and word lists, given a folder that has none. */
function withoutDictionaries(folder) {
  // m17n-db must stay in reach, since its fallback methods take keys that a casual method passes on.
  const others = join(ROOT, 'build/share');
  mkdirSync(others, { recursive: true });
  try {
    symlinkSync('/usr/share/m17n', join(others, 'm17n'));
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
  }
  return { XDG_DATA_DIRS: `${folder}:${others}`, ASPELL_CONF: `dict-dir ${folder}` };
}

/** The field after some text and then some named keys, with the preedit committed. */
function typed(context, text, keys = '') {
  let field = '';
  for (const key of [...text, ...parseKeys(keys)]) {
    const { handled, commit, fault } = context.press(key);
    if (fault) throw fault;
    field += commit;
    if (!handled) field = key === 'BackSpace' ? field.slice(0, -1) : field + (key === 'Return' ? '\n' : key);
  }
  return field + context.finish();
}

function offered(context, letters) {
  for (const key of letters) context.press(key);
  const { page } = context.candidates;
  context.reset();
  return page;
}

module.exports = { casualHome, casualUser, offered, typed, withoutDictionaries };

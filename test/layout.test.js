const assert = require('node:assert/strict');
const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const { Linter } = require('eslint');
const configuration = require('../eslint.config');
const { ROOT } = require('./support/native');

const { plugins, rules } = configuration.find((entry) => entry.plugins?.layout);

const REFUSED = [
  ['base/steps', "import '../m17n/keys/names';", /imports run one way/],
  ['typing/typist', "require('../service/names');", /imports run one way/],
  ['m17n/compiler/key-node', "import './program';", /cycle: m17n\/compiler\/key-node → m17n\/compiler\/program →/],
  ['m17n/keys/new', "import '../interpreter/fault';", /cycle: m17n\/keys → m17n\/interpreter →/],
  ['tools/prefs/gtk', "require('node-gtk');", /only src\/service\/gio/],
  ['m17n/interpreter/run', "import 'node:fs';", /knows no file/],
];

describe('the layout of src/', () => {
  it('has these entries and no more', () =>
    assert.equal(
      readdirSync(join(ROOT, 'src')).sort().join(' '),
      'base casual cli index.ts m17n service tools typing',
    ));

  for (const [module, code, expected] of REFUSED) {
    it(`has no room for ${code} in ${module}`, () => {
      const only = { files: ['**/*.ts'], plugins, rules: { 'layout/imports': rules['layout/imports'] } };
      const [{ message }] = new Linter({ cwd: ROOT }).verify(code, only, join(ROOT, 'src', `${module}.ts`));
      assert.match(message, expected);
    });
  }
});

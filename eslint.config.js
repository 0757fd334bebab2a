const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');

/** The folders of src/, from the core to the edges. Each may import only from those in the rows above it. */
const LAYERS = [
  ['syntax'],
  ['keys', 'mtext', 'catalog'],
  ['customization'],
  ['compiler'],
  ['interpreter', 'modules'],
  ['methods'],
  ['checker'],
  ['live', 'library', 'gio'],
  ['bus'],
  ['ibus', 'service'],
  ['daemon', 'prefs'],
  ['desktop'],
  ['cli'],
];

/** Packages that only some folders may touch. */
const OWNERS = { 'node-gtk': ['gio'], 'dbus-next': ['bus'], yargs: ['cli'], pino: ['daemon'] };

function importRules(folder, row) {
  const folders = LAYERS.slice(row)
    .flat()
    .filter((other) => other !== folder);
  const packages = Object.keys(OWNERS).filter((name) => !OWNERS[name].includes(folder));
  // The interpreter knows no file, bus or clock.
  const system = folder === 'interpreter' ? ['node:.*'] : [];
  const banned = [
    ...folders.map((other) => `(\\.\\.\\x2F)+${other}\\x2F.*`),
    ...packages.map((name) => `${name}(\\x2F.*)?`),
    ...system,
  ].join('|');
  const message = `src/${folder} may not import this: see LAYERS and OWNERS in eslint.config.js`;
  const selectors = [
    `:matches(ImportDeclaration, ExportNamedDeclaration) > Literal.source`,
    `CallExpression[callee.name='require'] > Literal`,
  ];
  return {
    files: [`src/${folder}/**/*.ts`],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...selectors.map((selector) => ({ selector: `${selector}[value=/^(${banned})$/]`, message })),
      ],
    },
  };
}

module.exports = typescript.config(
  { ignores: ['dist', 'build'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs', globals: globals.node } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.mocha } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommended],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      // Typed `require` calls load what is slow or optional only when it is needed.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  // Method files and D-Bus give control characters meanings of their own.
  { rules: { 'no-control-regex': 'off' } },
  LAYERS.flatMap((folders, row) => folders.map((folder) => importRules(folder, row))),
);

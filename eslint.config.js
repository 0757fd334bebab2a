const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');
const imports = require('./scripts/lint-imports');

/** The parts of src/, from the core to the edges. Each may import only from those before it. */
const PARTS = ['base', 'm17n', 'casual', 'typing', 'service', 'tools', 'cli'];

/** Packages that only one folder may touch. */
const OWNERS = { 'node-gtk': 'service/gio', 'dbus-next': 'service/bus', pino: 'service/daemon', yargs: 'cli' };

/** Folders that know no file, bus or clock. */
const PURE = ['m17n/interpreter'];

module.exports = typescript.config(
  { ignores: ['dist', 'build', 'release'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs', globals: globals.node } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.mocha } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommended],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { layout: { rules: { imports } } },
    rules: {
      'layout/imports': ['error', { parts: PARTS, owners: OWNERS, pure: PURE }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      // Typed `require` calls load what is slow or optional only when it is needed.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  // Method files and D-Bus give control characters meanings of their own.
  { rules: { 'no-control-regex': 'off' } },
);

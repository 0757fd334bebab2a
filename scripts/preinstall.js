// node-gtk builds itself with `npx node-pre-gyp`. In a global install npx overlooks that dependency, and fails or fetches
// an abandoned package of the same name. It is on the script's PATH, so give node-gtk an npx that just runs it.
const { existsSync, mkdirSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const nodeGtk = join(__dirname, '..', 'node_modules', 'node-gtk');
const { npm_config_global: global, npm_config_location: location } = process.env;

if ((global === 'true' || location === 'global') && existsSync(nodeGtk)) {
  const bin = join(nodeGtk, 'node_modules', '.bin');
  mkdirSync(bin, { recursive: true });
  writeFileSync(join(bin, 'npx'), '#!/bin/sh\nexec "$@"\n', { mode: 0o755 });
}

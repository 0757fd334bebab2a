// Runs inside the root that run.js makes.
const assert = require('node:assert/strict');
const { once } = require('node:events');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { eventOf } = require('../../support/client');
const { until } = require('../../support/session');
const { startGnome } = require('../support/gnome');

const PROBE = join(__dirname, '..', '..', 'support', 'window-probe.js');
const INSTALLED_CLI = '/usr/lib/ibus-mim/dist/cli/main.js';
const SLOW_MS = 120_000;

describe('the preferences window under GNOME Shell 48', function () {
  this.timeout(300_000);
  let desktop;
  before(async () => (desktop = await startGnome({}, { isInstalled: true })));
  after(() => desktop?.session.destroy());

  it('gives the first keys to "Try it", and none to the search box', async () => {
    const window = desktop.session.spawn(process.execPath, [
      '--require',
      PROBE,
      INSTALLED_CLI,
      'preferences',
      'ru:kbd',
    ]);
    const lines = createInterface({ input: window.stdout });
    const look = async () => (window.stdin.write('\n'), JSON.parse((await once(lines, 'line'))[0]));
    await until('the window', async () => (await look())?.isActive, SLOW_MS);
    for (const key of 'vbh') await desktop.tap([eventOf(key).keycode]);
    const typed = ({ entries, searches }) => [entries[0], ...searches];
    await until('the keys', async () => typed(await look()).join('').length === 3, SLOW_MS);
    assert.deepEqual(typed(await look()), ['мир', '']);
  });
});

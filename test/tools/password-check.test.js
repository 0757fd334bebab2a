const assert = require('node:assert/strict');
const { startIBusAs } = require('../support/ibus-release');
const { Session } = require('../support/session');

const wayland = (desktop) => ({ WAYLAND_DISPLAY: 'wayland-7', XDG_CURRENT_DESKTOP: desktop });

describe("doctor's word on password fields", () => {
  let session;
  afterEach(() => session?.destroy());

  for (const [where, env, release, expected] of [
    ['KWin', wayland('KDE'), 32, /no password field before 1\.5\.34, and this is 1\.5\.32\nso methods learn nothing/],
    ['Budgie', wayland('Budgie:GNOME'), 33, /no password field .* 1\.5\.33/],
    ['sway', wayland('sway'), 34, /marks password fields/],
    ['GNOME', wayland('ubuntu:GNOME'), 32, /marks password fields/],
    ['KDE on X11', { DISPLAY: ':77', XDG_CURRENT_DESKTOP: 'KDE' }, 32, /marks password fields/],
    ['KWin', wayland('KDE'), undefined, /not running/],
  ]) {
    it(`fits ${where} with ${release ? `IBus 1.5.${release}` : 'no IBus'}`, async () => {
      session = await Session.start({ env, install: false, bus: false });
      if (release) await startIBusAs(session, release);
      const { stdout } = await session.cli(['doctor', '--json']);
      const { ok, detail } = JSON.parse(stdout).find(({ name }) => name === 'passwords');
      assert.match(detail, expected);
      assert.ok(ok);
    });
  }
});

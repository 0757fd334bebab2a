// Plays the table of cases on a desktop. `ENGINE_PREFIX=m17n:` shows what ibus-m17n does with the same keys, and
// `IBUS_TRACE=FILE` records what passes through IBus.
const assert = require('node:assert/strict');
const { openSync } = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const { isDeepStrictEqual } = require('node:util');
const { MASK } = require('../../../dist/typing/key-event');
const { ibusAddresses } = require('../../../dist/service/ibus/address');
const { splitKey } = require('../../../dist/m17n/keys/names');
const { eventOf } = require('../../support/client');
const { NAME, until } = require('../../support/session');
const { CASES, FILES } = require('../cases');
const { gtk, TITLE } = require('./applications');

const PREFIX = process.env.ENGINE_PREFIX ?? 'mim:';
const ENGINE = {
  destination: PREFIX === 'mim:' ? NAME : 'org.freedesktop.IBus.M17N',
  path: '/',
  interface: 'org.freedesktop.DBus.Peer',
};
const NAMED_KEYS = { Escape: 1, BackSpace: 14, Tab: 15, Return: 28, Shift_L: 42, Caps_Lock: 58, Home: 102 };
Object.assign(NAMED_KEYS, { Left: 105, Right: 106, End: 107, space: 57, Super_L: 125 });
const MODIFIER_KEYS = [
  [MASK.control, 29],
  [MASK.alt, 56],
  [MASK.altGr, 100],
  [MASK.shift, 42],
  [MASK.super, 125],
];
/** The titles of a window that takes no input method, and of two that do. */
const [PLAIN, OTHER, NEW] = ['Plain', 'Other', 'New'];
const MOVING_KEYS = ['Tab', 'Home', 'End', 'Left', 'Right'];
const DEFAULT_GAP_MS = 10;
const PATIENCE_MS = 30_000;

/** The evdev codes to hold down for a key in m17n's notation. */
function codesOf(key) {
  const { keycode, state } = eventOf(key);
  const held = MODIFIER_KEYS.filter(([mask]) => state & mask).map(([, code]) => code);
  return [...held, NAMED_KEYS[splitKey(key).base] ?? keycode];
}

async function whenActive(application) {
  await until('a new window', application.isActive, 120_000);
  return application;
}

function close({ child }) {
  process.kill(-child.pid, 'SIGKILL');
  return child.ended;
}

function trace(session, file) {
  const [address] = ibusAddresses(session.env);
  session.spawn('dbus-monitor', ['--address', address], { stdio: ['ignore', openSync(file, 'a'), 'ignore'] });
}

/** Someone at a desktop, who looks at the screen before going on. */
class User {
  clicks = 0;

  /** `opened` has the desktop's other windows, by title. */
  constructor(desktop, application, opened) {
    Object.assign(this, { desktop, application, opened });
  }

  /** Only when it is needed, since it would be asked for surrounding text in the application's place. */
  other(title) {
    const env = title === PLAIN && { GTK_IM_MODULE: 'gtk-im-context-simple' };
    return (this.opened[title] ??= whenActive(gtk('3.0', env)(this.desktop.session, title)));
  }

  /** Asks each process that a key passes through, so that a slow machine stretches the gaps and changes no result. */
  async settle(rounds = 1) {
    for (let round = 0; round < rounds; round++) {
      await this.application.ask();
      await this.desktop.roundTrip();
      await this.desktop.ibus.call(ENGINE, 'Ping');
      await this.desktop.roundTrip();
    }
    return this.application.ask();
  }

  /** GTK tells the compositor of a new caret or field only as it draws the next frame. */
  async awaitFrame() {
    await this.application.ask('draw');
    await this.settle(4);
  }

  async activate(application, title) {
    const { isActive } = application;
    if (await isActive()) return;
    let attempts = 0;
    const step = async () => (await this.desktop.activate(title, attempts++), await this.settle(3), isActive());
    await until(`the window ${title} to be active`, step, PATIENCE_MS);
    await this.settle(3);
  }

  /** A new window may call itself active before it gets keys, or get them without the method until its next focus. */
  async awaitMethod() {
    const isTyped = async () => /[^\0-\x7f]/.test((await this.settle()).texts[0]);
    const works = async () => {
      await this.play('d space', 0);
      if (await until('the letter', isTyped, 2000).catch(() => false)) return true;
      await this.leaveFor(PLAIN);
      await this.activate(this.application, TITLE);
      return false;
    };
    await until('keys to reach the method', works, 120_000);
    await this.application.ask(['', '']);
  }

  async sees(wanted) {
    const expected = [...[wanted].flat(), '', ''].slice(0, 3);
    const matches = async () => isDeepStrictEqual((await this.settle()).texts, expected);
    await until('the text', matches, Number(process.env.PATIENCE_MS ?? PATIENCE_MS)).catch(() => {});
    // A doubled word arrives after the right text, and may yet be taken back.
    await this.settle(3);
    if (!(await matches())) await until('the text to stay', matches, 1000).catch(() => {});
    assert.deepEqual((await this.application.ask()).texts, expected);
  }

  async play(step, gap) {
    const { desktop } = this;
    if (typeof step === 'string') {
      for (const key of step.split(' ')) {
        await this.press(codesOf(key));
        await Promise.all([sleep(gap), this.settle()]);
        if (MOVING_KEYS.includes(key) && this.application.draws) await this.awaitFrame();
        // Such a front end makes a context for each field in several steps, and keys go past it meanwhile.
        if (key === 'Tab' && desktop.isSlowToConnect) await Promise.all([sleep(desktop.reachMs), this.settle(8)]);
      }
      return;
    }
    await Promise.all([this.settle(3), step.click && sleep(desktop.reachMs ?? 0)]);
    if (step.click) await this.click(step.click);
    else if (step.select) await desktop.select(PREFIX + step.select);
    else if (step.window === 'away') await this.leaveFor(PLAIN);
    else if (step.window === 'other') await this.leaveFor(OTHER);
    else if (step.window === 'Alt+Tab') await this.switchByKeys(step.isStalled);
    else if (step.window === 'back') await this.activate(this.application, TITLE);
    else if (step.window === 'new') await this.meetNewWindow();
    else if (step.window === 'overview') await this.visitOverview();
    else if (step.picker) await this.openPicker();
    else if (step.hold) await this.hold(step);
    else await this.sees(step.sees);
    await this.settle(3);
  }

  /** Mutter applies a modifier at once, but a key only when IBus has answered, so the modifier stays down until then. */
  async press([code, ...rest]) {
    if (rest.length === 0) return this.desktop.tap([code]);
    await this.desktop.key(code, true);
    await this.press(rest);
    await this.settle(2);
    return this.desktop.key(code, false);
  }

  /** Each click goes elsewhere, or two would make a double click. */
  click(row) {
    const { desktop, application } = this;
    return desktop.click(400 + (this.clicks++ % 8) * 40, (((application.onlyRow ?? row) - 0.5) * desktop.height) / 3);
  }

  /** Alt and Tab are two keys, with a gap as between any. A stalled application lets the next window claim the focus first. */
  async switchByKeys(isStalled) {
    const { application, desktop } = this;
    const [alt, tab] = codesOf('A-Tab');
    const signal = (name) => isStalled && process.kill(-application.child.pid, name);
    await desktop.key(alt, true);
    await this.settle(3);
    signal('SIGSTOP');
    try {
      await desktop.tap([tab]);
      if (!isStalled) await this.settle(2);
      await desktop.key(alt, false);
      // Where windows are activated by cycling, the one before may be either.
      const others = await Promise.all(Object.values(this.opened));
      const isOneActive = async () => (await Promise.all(others.map(({ isActive }) => isActive()))).includes(true);
      await until('another window', isOneActive, PATIENCE_MS);
      await desktop.ibus.call(ENGINE, 'Ping');
    } finally {
      signal('SIGCONT');
    }
    await this.hasLeft();
  }

  async meetNewWindow() {
    const window = await whenActive(gtk('3.0')(this.desktop.session, NEW));
    await this.hasLeft();
    await close(window);
  }

  async visitOverview() {
    for (const [key, isOpen] of [
      ['Super_L', true],
      ['Escape', false],
    ]) {
      await this.press(codesOf(key));
      await until('the overview', async () => (await this.desktop.inOverview()) === isOpen, PATIENCE_MS);
    }
  }

  /** The picker is open once it has shown its own preedit, which takes a while the first time. */
  async openPicker() {
    const { ibus } = this.desktop;
    const rule = "member='UpdatePreeditTextReceived'";
    let isOpen = false;
    const onSignal = ({ member }) => (isOpen ||= rule.includes(`'${member}'`));
    await ibus.on('signal', onSignal).addMatch(rule);
    await this.press(codesOf('s-.'));
    await until('the picker', () => isOpen, PATIENCE_MS).finally(() => ibus.off('signal', onSignal));
  }

  async leaveFor(title) {
    await this.activate(await this.other(title), title);
    await this.hasLeft();
  }

  /** Qt takes a tenth of a second to notice. */
  hasLeft() {
    return until('the window to be left', async () => !(await this.application.isActive()), PATIENCE_MS);
  }

  async hold({ hold, until: pattern }) {
    const [code] = codesOf(hold);
    await this.desktop.key(code, true);
    try {
      await until('the key to repeat', async () => pattern.test((await this.settle()).texts[0]), PATIENCE_MS);
    } finally {
      await this.desktop.key(code, false);
    }
  }

  async run({ method, around = ['', ''], steps, gap = DEFAULT_GAP_MS, text }, isSelected) {
    await this.activate(this.application, TITLE);
    if (!isSelected) {
      // This ends whatever the case before has left pending.
      await this.play('Escape', 0);
      await this.play({ select: method });
      await this.application.ask(around);
    }
    await this.settle(3);
    for (const step of steps) await this.play(step, gap);
    if (text !== undefined) await this.sees(text);
  }
}

/** Each application has its `traits`, which cases may need, and may play `only` some. */
function describeDesktop(name, start, applications) {
  describe(name, function () {
    this.timeout(300_000);
    let desktop;
    const opened = {};
    before(async () => {
      desktop = await start(FILES);
      if (process.env.IBUS_TRACE) trace(desktop.session, process.env.IBUS_TRACE);
    });
    after(() => desktop?.session.destroy());

    for (const { name, open, traits, only = /./ } of applications) {
      describe(name, () => {
        let user;
        const cases = CASES.filter(
          (row) => only.test(row.name) && (row.needs ?? []).every((trait) => traits.includes(trait)),
        );
        before(async () => {
          await desktop.select(PREFIX + cases[0].method);
          user = new User(desktop, await whenActive(await open(desktop.session)), opened);
          if (desktop.isSlowToConnect) await user.awaitMethod();
        });
        after(() => user && close(user.application));

        for (const row of cases) {
          it(row.name, async function () {
            const isFirst = row === cases[0] && this.test.currentRetry() === 0;
            for (const gap of [row.gap].flat().slice(0, traits.includes('races') ? undefined : 1))
              await user.run({ ...row, gap }, isFirst);
          });
        }
      });
    }
  });
}

module.exports = { describeDesktop };

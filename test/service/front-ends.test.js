const assert = require('node:assert/strict');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { readText } = require('../../dist/base/read-text');
const { keysymOfName } = require('../../dist/m17n/keys/keysyms');
const { ENGINE_INTERFACE, HINT, TERMINAL_PURPOSE } = require('../../dist/service/ibus/protocol');
const { ECHO_MS } = require('../../dist/service/ibus/silent-commit');
const { FILES } = require('../desktops/cases');
const { eventOf } = require('../support/client');
const { startIBusAs } = require('../support/ibus-release');
const { Session, until } = require('../support/session');

const KDE = { WAYLAND_DISPLAY: 'wayland-7', XDG_CURRENT_DESKTOP: 'KDE' };
const GNOME = { WAYLAND_DISPLAY: 'wayland-7', XDG_CURRENT_DESKTOP: 'GNOME' };
const THAI = 'th:kesmanee';

describe('front ends, as a libibus client acts them', () => {
  let session;
  let client;

  function under(release, env) {
    before(async () => {
      session = await Session.start({ env, files: FILES, ibus: false });
      await startIBusAs(session, release);
    });
    afterEach(async () => {
      await client.close();
      assert.doesNotMatch(session.log, /internal error/);
    });
    after(() => session?.destroy());
  }

  /** The client reports its text only when a test says so. */
  async function open(name, method, { isNamed = true, surrounding = true } = {}) {
    client = await session.client({ name, engine: `mim:${method}`, surrounding });
    if (isNamed) await client.focus(1);
    await client.tell('commits-preedit 1');
    client.reports = false;
  }

  const events = (wanted) => client.events.filter(([kind]) => kind === wanted).map(([, ...args]) => args);
  const report = async (...texts) => (await client.report(...texts), client.settle());
  async function fill(before, after = '') {
    client.fields[client.focused] = { before: [...before], after: [...after] };
    await report();
  }
  /** What a module is told: `learns`, `recalls` or `private`. */
  const privacy = () => client.fresh('x');

  describe('under KWin or sway, before IBus 1.5.34', () => {
    under(32, KDE);

    it('learns nothing, not even on the first focus, which has no name', async () => {
      await open('wayland', 't:privacy', { isNamed: false });
      assert.equal(await privacy(), 'recalls');
      await client.focus(1);
      assert.equal(await privacy(), 'recalls');
    });

    it("keeps a password out of hi:casual's memory and its file", async () => {
      const learned = () => readText(join(session.home, '.local/share/ibus-mim/learned/hi:casual.json'));
      const first = async (word) => (await client.clear(), client.type(`${word} `));
      await session.mim('config', 'set', 'hi:casual', 'remember', '1');
      await open('wayland', 'hi:casual');
      const best = await first('gulabjal');
      assert.notEqual(await first('gulabjal2'), best);
      await first('gulabjal24');
      await client.close();

      // A choice in a field that is known to be plain shows that the file is being written.
      await open('gtk3-im:editor', 'hi:casual');
      await first('kamal2');
      assert.equal(await first('gulabjal'), best);
      await until('the file', () => learned().includes('kamal'));
      assert.doesNotMatch(learned(), /gulab/);
    });

    it('learns in a toolkit that tells secrets, but not in its terminals or private fields', async () => {
      await open('gtk3-im:editor', 't:privacy');
      assert.equal(await privacy(), 'learns');
      await client.tell(`purpose ${TERMINAL_PURPOSE} 0`);
      assert.equal(await privacy(), 'recalls');
      await client.tell(`purpose ${TERMINAL_PURPOSE} ${HINT.private}`);
      assert.equal(await privacy(), 'private');
    });

    for (const name of ['xim', 'SDL2_Application', 'GLFW_Application']) {
      it(`learns nothing through ${name}`, async () => {
        await open(name, 't:privacy', { surrounding: false });
        assert.equal(await privacy(), 'recalls');
      });
    }

    for (const [method, around, keys, text] of [
      [THAI, [''], 'd h u space', 'กี้ '],
      [THAI, [''], 'm j u space', 'ที่ '],
      [THAI, ['กด', ' ดิ'], 'u space', 'กดี  ดิ'],
      [THAI, ['ก'], 'h u space', 'กี้ '],
      [THAI, ['ก้'], 'u space', 'ก้ '],
      ['vi:telex', ['a'], 'a space v i e e t j space', 'aa việt '],
      ['t:swap', ['ab'], 'x', 'ab?'],
    ]) {
      it(`asks for no deletion, and types ${keys} after "${around[0]}" in ${method}`, async () => {
        await open('wayland', method);
        await fill(...around);
        client.reports = true;
        assert.deepEqual([await client.press(keys), events('delete')], [text, []]);
      });
    }

    describe('on a click, with no reset', () => {
      const pause = () => sleep(ECHO_MS + 50);
      beforeEach(async () => (await open('wayland', 'hi:itrans'), fill('')));

      for (const [keys, text] of [
        ['kaa ki', 'का किम '],
        ['kaka', 'ककम '],
      ]) {
        it(`lets go of ${keys}, which KWin has committed`, async () => {
          client.reports = true;
          await client.type(keys);
          await pause();
          await fill(client.text + client.preedit);
          assert.deepEqual([client.preedit, await client.type('ma ')], ['', text]);
        });
      }

      it("takes Firefox's stray letters after the caret for no echo", async () => {
        await client.type('kak');
        await report();
        await Promise.all([client.type('a'), client.report('क', '्')]);
        await pause();
        await fill('कक');
        assert.equal(await client.type('ma '), 'ककम ');
      });

      it('keeps a word that Writer reports as text', async () => {
        await Promise.all([client.type('k'), client.report('क्')]);
        await client.type('i');
        await pause();
        await report('कि');
        assert.equal(await client.type(' '), 'कि ');
      });

      it('keeps a word that Writer is slow to report', async () => {
        await client.type('k');
        await pause();
        await report('क्');
        await client.type('aa');
        await pause();
        await report('क');
        await report('का');
        assert.equal(await client.type(' '), 'का ');
      });

      it('keeps a word that the report does not show', async () => {
        await client.type('ki');
        await pause();
        await fill('म ');
        assert.equal(await client.type(' '), 'म कि ');
      });
    });
  });

  describe('under KWin or sway, from IBus 1.5.34', () => {
    under(34, KDE);

    it('learns, also on the first focus, unless the field says no', async () => {
      await open('wayland', 't:privacy', { isNamed: false });
      assert.equal(await privacy(), 'learns');
      await client.focus(1);
      assert.equal(await privacy(), 'learns');
      await client.tell(`purpose 0 ${HINT.private}`);
      assert.equal(await privacy(), 'private');
    });

    it('deletes', async () => {
      await open('wayland', THAI);
      await fill('ก้');
      assert.equal(await client.press('u'), 'กี้');
    });
  });

  describe('GNOME Shell 43, whose GTK 3 takes a deletion for bytes', () => {
    under(27, GNOME);

    it('adds to a word that it would have to delete', async () => {
      await open('gnome-shell', 'hi:casual');
      await client.type('kitab ');
      await client.press('BackSpace');
      await report();
      await client.type('e');
      assert.deepEqual([client.text, await client.type('n ')], ['किताब', 'किताबें ']);
    });

    it('still deletes what counts alike', async () => {
      await open('gnome-shell', 't:swap');
      await fill('1कख');
      assert.equal(await client.type('x'), '1खक');
    });
  });

  describe('under GNOME 48', () => {
    under(32, GNOME);

    it('learns on the first focus, which has no name', async () => {
      await open('gnome-shell', 't:privacy', { isNamed: false });
      assert.equal(await privacy(), 'learns');
    });

    for (const [name, modifier] of [
      ['gnome-shell', 'Super_L'],
      ['wayland', 'Alt_L'],
      ['gtk3-im:chromium', 'Alt_L'],
    ]) {
      it(`ends the word on ${modifier} in ${name}, before the focus leaves`, async () => {
        await open(name, 'hi:itrans');
        await client.type('kaa ki');
        assert.equal(await client.key({ keysym: keysymOfName(modifier) }), false);
        assert.deepEqual([client.text, client.preedit], ['का कि', '']);
      });
    }

    describe('with reports that are missing or late', () => {
      beforeEach(async () => (await open('gnome-shell', THAI), fill('')));

      it('follows a caret that Writer does not report', async () => {
        await client.type('df fb');
        await report();
        await client.type(' ');
        await client.press('Home');
        client.field.after = client.field.before.splice(0);
        assert.equal(await client.press('Right Right u'), 'กดี ดิ ');
      });

      for (const [move, act] of [
        ['a key', () => client.press('Up')],
        ['a click', () => client.tell('reset')],
      ]) {
        it(`deletes nothing after ${move}, until a report comes`, async () => {
          await fill('ดิ');
          await act();
          await client.press('u');
          assert.deepEqual(events('delete'), []);
          await fill('กิ');
          assert.equal(await client.press('u'), 'กี');
        });
      }

      it('deletes nothing on the report of an earlier move', async () => {
        await fill('กิดิมิ');
        await client.press('Left Left');
        await report('กิดิ', 'มิ');
        await client.press('u');
        assert.deepEqual(events('delete'), []);
      });

      it('deletes nothing on a report that lacks what was typed', async () => {
        await client.type('d');
        await report('มดิ');
        await client.press('u');
        assert.deepEqual(events('delete'), []);
      });

      it("is not misled by Firefox's old text with a new caret", async () => {
        await fill('กด ', ' กดิ');
        await client.type('d');
        await report('กด  ', 'กดิ');
        await client.type('h');
        await report('กด ก ', 'กดิ');
        assert.equal(await client.type('u'), 'กด กี้ กดิ');
      });

      it('finds its place in a text that Firefox first reports in that way', async () => {
        Object.assign(client.field, { before: [...'กด '], after: [...' กดิ'] });
        await client.type('d');
        await report('กด  ', 'กดิ');
        await client.type('h');
        await report('กด ก ', 'กดิ');
        assert.equal(await client.type('u'), 'กด กี้ กดิ');
      });

      it('goes on from a report that is one edit late, in a field that was emptied unreported', async () => {
        await fill('สวัสดี ');
        client.field.before = [];
        await client.type('dh');
        await report('ก');
        assert.equal(await client.type('u'), 'กี้');
      });

      it('deletes no more than the last report holds, which the compositor would refuse', async () => {
        await client.type('dhu');
        assert.deepEqual(events('delete'), []);
        await report('ก');
        assert.equal(await client.type('u'), 'กี้');
      });
    });

    describe('Qt, which commits the word on a click', () => {
      async function click(commitsItself) {
        await open('QIBusInputContext', 'hi:itrans');
        await client.tell(`commits-preedit ${commitsItself}`);
        await fill('');
        await client.type('ka');
        await client.settle();
        await fill('क');
        await client.tell('reset');
      }

      it('loses the second copy, which IBus commits', async () => {
        await click(0);
        assert.equal(client.text, 'कक');
        await report();
        assert.equal(client.text, 'क');
      });

      it('keeps its own text where it has told IBus not to', async () => {
        await click(1);
        await fill('कक');
        assert.equal(client.text, 'कक');
      });
    });

    describe("IBus's emoji picker", () => {
      /** What the picker is told of the preedit, or what the application is, in order. */
      const told = () =>
        client.events.filter(([kind]) => /^(commit|preedit|extension)$/.test(kind)).map((event) => event.slice(0, 3));
      const EMPTY = ['preedit', '', 0];
      beforeEach(async () => {
        await open('gtk3-im:editor', 'hi:itrans');
        await client.tell('extension');
        await until('IBus to pass the shortcuts on', async () => {
          await client.tell('register-keys');
          return client.key(eventOf('s-.'));
        });
        await client.tell('close-extension');
      });

      it('opens on an empty preedit, after the word', async () => {
        await client.type('namaste');
        client.events = [];
        await client.key(eventOf('s-.'));
        await until('the picker', () => events('extension').length > 0);
        assert.deepEqual([...told().slice(0, 2), client.text], [['commit', 'स्ते'], EMPTY, 'नमस्ते']);
        await client.tell('close-extension');
      });

      for (const [way, close] of [
        ['by itself', () => client.tell('close-extension')],
        ['by its key', () => client.key(eventOf('s-.'))],
      ]) {
        it(`leaves no preedit of its own when it closes ${way}`, async () => {
          await client.key(eventOf('s-.'));
          await client.command('extension-preedit', 'e');
          await until("the picker's preedit", () => client.preedit === 'e');
          // Before 1.5.29 IBus empties it too, so the client cannot tell whether the engine has.
          const ibus = await session.connect(session.ibusAddress);
          const sent = [];
          ibus.on('signal', ({ member, body }) => member === 'UpdatePreeditText' && sent.push(body[0].value[2]));
          await ibus.addMatch(`interface='${ENGINE_INTERFACE}'`);
          await close();
          await until("the engine's preedit", () => sent.length > 0);
          await client.settle();
          assert.deepEqual([sent.at(-1), client.preedit], ['', '']);
          ibus.close();
        });
      }
    });
  });
});

describe('the first key', () => {
  let session;
  after(() => session?.destroy());

  it("does not wait for the user's Compose file, which is read as the method is selected", async () => {
    session = await Session.start({ files: { '.XCompose': 'nonsense\n' } });
    await session.client({ engine: 'mim:hi:itrans' });
    await session.logged(/\.XCompose:1: ignoring/);
  });
});

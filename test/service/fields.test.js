const assert = require('node:assert/strict');
const { keysymOfName } = require('../../dist/m17n/keys/keysyms');
const { HINT } = require('../../dist/service/ibus/protocol');
const { MASK } = require('../../dist/typing/key-event');
const { eventOf } = require('../support/client');
const { sharedSession, until } = require('../support/session');

describe('fields and clients of different kinds, through ibus-daemon', () => {
  const shared = sharedSession({ env: { WAYLAND_DISPLAY: 'wayland-7' } });
  let client;
  const open = async (options) => (client = await shared.session.client({ engine: 'mim:hi:itrans', ...options }));
  const events = (wanted) => client.events.filter(([kind]) => kind === wanted).map(([, ...args]) => args);
  afterEach(async () => {
    await client.close();
    assert.doesNotMatch(shared.session.log, /internal error/);
  });

  it('treats hidden text as a password', async () => {
    await open();
    await client.tell(`purpose 0 ${HINT.hiddenText}`);
    assert.equal(await client.type('pass1234'), 'pass1234');
    await client.tell('purpose 0 0');
    assert.equal(await client.fresh('k a space'), 'क ');
  });

  describe('a field for numbers or e-mail', () => {
    const PURPOSES = { digits: 2, number: 3, phone: 4, email: 6 };
    const URL = 5;
    const OPTION = 'type-in-number-and-email-fields';

    for (const method of ['hi:itrans', 'hi:casual', 'hi:inscript', 'th:kesmanee', 'zh:py']) {
      it(`gets the keys as they are in ${method}`, async () => {
        await open({ engine: `mim:${method}` });
        for (const purpose of Object.values(PURPOSES)) {
          await client.tell(`purpose ${purpose} 0`);
          await client.clear();
          assert.equal(await client.type('+98765 ram@x.in'), '+98765 ram@x.in');
          assert.deepEqual([events('commit'), client.preedit], [[], '']);
        }
      });
    }

    it('is no URL field, where people search, and leaves the next field alone', async () => {
      await open();
      await client.tell(`purpose ${URL} 0`);
      assert.equal(await client.type('ka9 '), 'क९ ');
      await client.tell(`purpose ${PURPOSES.phone} 0`);
      await client.focus(1);
      assert.equal(await client.type('ka9 '), 'क९ ');
      await client.focus(0);
      assert.equal(await client.type('9'), 'क९ 9');
    });

    for (const [method, keys, text] of [
      ['hi:itrans', 'k a a space k i', 'का कि'],
      ['hi:casual', 'r a a m', 'राम'],
      ['zh:py', 'n i', '你'],
      ['hi:itrans', 'dead_acute', '´'],
    ]) {
      it(`keeps ${keys} in ${method} when the purpose changes in mid-word`, async () => {
        await open({ engine: `mim:${method}` });
        await client.press(keys);
        await client.tell(`purpose ${PURPOSES.email} 0`);
        assert.deepEqual([client.preedit, client.table, await client.type('1@x')], ['', null, `${text}1@x`]);
      });
    }

    it('gets the method if its option says so, and the word once that is reset', async () => {
      await open();
      await client.tell(`purpose ${PURPOSES.digits} 0`);
      await shared.session.mim('config', 'set', 'hi:itrans', OPTION, 'true');
      await until('the option', async () => (await client.fresh('9 space')) === '९ ');
      await client.fresh('k');
      await client.tell(`purpose ${PURPOSES.email} 0`);
      await client.type('i');
      assert.deepEqual([client.text, client.preedit], ['', 'कि']);
      await shared.session.mim('config', 'reset', 'hi:itrans', OPTION);
      await until('the word', () => client.text !== '');
      assert.equal(await client.type('9'), 'कि9');
    });
  });

  it('lets no later commit overtake a key that is passed on', async () => {
    await open({ engine: 'mim:vi:telex' });
    await Promise.all(['a', 'n', 'Return', 'b', 'a', ' '].map((key) => client.key(eventOf(key))));
    assert.deepEqual([client.text, events('forward')], ['an\nba ', []]);
  });

  it('forwards the keys that follow a commit to a client that can only be XIM', async () => {
    await open();
    await client.tell('capabilities 8');
    await client.select('mim:ru:kbd');
    assert.deepEqual([await client.press('space'), events('forward')], [' ', []]);
    await Promise.all(['a', ' ', 'Return'].map((key) => client.key({ ...eventOf(key), keycode: 28 })));
    assert.deepEqual([client.text, events('forward').length], [' ф \n', 2]);
  });

  it('empties a preedit that is erased, since Qt keeps one that is hidden', async () => {
    await open();
    await client.press('k BackSpace');
    assert.deepEqual(events('preedit').at(-1), ['', 0, 0, []]);
  });

  for (const commitsItself of [0, 1]) {
    describe(commitsItself ? 'a client that commits its own preedit' : 'a client that leaves that to IBus', () => {
      /** As GTK and GNOME Shell do it. */
      const cutShort = (act) => () => {
        if (commitsItself && client.commitsOnLeave) client.field.before.push(...client.preedit);
        if (commitsItself && client.commitsOnLeave) client.preedit = '';
        return act();
      };
      const INTERRUPTIONS = {
        'a reset': cutShort(() => client.tell('reset')),
        'a change of focus': cutShort(() => client.focus(1).then(() => client.focus(0))),
        'a switch of engines': () => client.select('mim:vi:telex').then(() => client.select('mim:hi:itrans')),
      };
      beforeEach(async () => (await open({ surrounding: true }), client.tell(`commits-preedit ${commitsItself}`)));

      for (const [description, interrupt] of Object.entries(INTERRUPTIONS)) {
        it(`gets the word once on ${description}`, async () => {
          await client.type('kaa k');
          await interrupt();
          assert.deepEqual([await client.type('ma '), client.fields[1].before], ['का क्म ', []]);
        });

        it(`shows no accent after ${description}`, async () => {
          await client.press('dead_acute');
          await interrupt();
          // Such a client clears what it shows when it loses the focus, and is sent nothing.
          if (!commitsItself || description !== 'a change of focus') assert.equal(client.preedit, '');
          assert.equal(await client.press('e space'), 'ए ');
        });
      }
    });
  }

  describe('a caret', () => {
    const inBytes = (text) => Buffer.byteLength(text);
    const inCharacters = (text) => [...text].length;
    async function report(count, before, after) {
      Object.assign(client.field, { before: [...before], after: [...after] });
      await client.command(`surrounding ${count(before)} ${count(before)}`, before + after);
    }
    beforeEach(async () => {
      await open({ engine: 'mim:th:kesmanee', surrounding: true });
      await client.focus(1);
      client.reports = false;
    });

    it('is read in bytes where it lies past the last character', async () => {
      await report(inBytes, 'กด', ' ดิ');
      assert.equal(await client.press('u'), 'กดี ดิ');
    });

    for (const count of [inBytes, inCharacters]) {
      const after = ' กดิ กดิ กดิ กดิ';
      it(`${count.name} deletes nothing while it reads two ways`, async () => {
        await report(count, 'กดก้ก้', after);
        await client.press('u');
        assert.deepEqual(events('delete'), []);
      });

      it(`${count.name} is trusted once a report has ruled the other unit out`, async () => {
        await report(count, 'กดกก', '');
        await report(count, 'กดกกก้', after);
        assert.equal(await client.press('u'), `กดกกกี้${after}`);
      });

      it(`${count.name} is trusted where it confirms what was typed`, async () => {
        await report(count, '', after);
        await client.type('dddddh');
        await report(count, 'กกกกก้', after);
        assert.equal(await client.press('u'), `กกกกกี้${after}`);
      });
    }

    it('deletes nothing where it is nowhere in the text', async () => {
      await report(() => 99, 'ก้', '');
      await client.press('u');
      assert.deepEqual(events('delete'), []);
    });
  });

  it("opens and closes IBus's emoji picker, unless the field says no", async () => {
    await open();
    await client.tell('extension');
    const requests = async (event) => {
      client.events = [];
      const handled = await client.key(event);
      if (handled) await until('the picker', () => events('extension').length > 0);
      return events('extension');
    };
    await until('IBus to pass the shortcuts on', async () => {
      await client.tell('register-keys');
      return (await requests(eventOf('s-.'))).length > 0;
    });
    assert.deepEqual(events('extension'), [['emoji', 1]]);
    assert.deepEqual(await requests({ keysym: 0x2e, keycode: 52, state: (1 << 6) | (1 << 4) }), [['emoji', 0]]);
    await client.tell(`purpose 0 ${HINT.noEmoji}`);
    assert.deepEqual(await requests(eventOf('C-E')), []);
    await client.tell('purpose 0 0');
    await client.select('mim:vi:telex');
    await client.press('a');
    assert.deepEqual([await requests(eventOf('C-E')), client.text], [[['emoji', 1]], 'a']);
    await requests(eventOf('C-E'));
  });

  describe('the key for direct mode', () => {
    const down = (name, state = 0) => client.key({ keysym: keysymOfName(name), state });
    const up = (name, state = 0) => down(name, state | MASK.release);
    const tap = async (name, mask) => [await down(name), await up(name, mask)];
    const use = async (keys) => {
      await open();
      await shared.session.set('/global', 'Method.DirectModeKey', `string:${keys}`);
      await shared.session.set('', 'Manager.DirectMode', 'boolean:false');
    };

    it('may be Shift or Control alone, which the application still sees', async () => {
      await use('Shift | Control_R');
      await client.press('k a');
      assert.deepEqual(await tap('Shift_L', MASK.shift), [false, false]);
      assert.equal(await client.press('k a'), 'कka');
      await tap('Control_L', MASK.control);
      await client.press('x');
      await tap('Control_R', MASK.control);
      assert.equal(await client.press('k a space'), 'कkaxक ');
    });

    it('is not Shift held for a capital, a chord or a click', async () => {
      await use('Shift_L');
      for (const meanwhile of [
        () => client.press('T'),
        () => down('Control_L', MASK.shift),
        () => client.tell('reset'),
      ]) {
        await down('Shift_L');
        await meanwhile();
        await up('Shift_L', MASK.shift);
      }
      await down('Shift_L', MASK.control);
      await up('Shift_L', MASK.control | MASK.shift);
      assert.equal(await client.press('k a space'), 'ट्क ');
    });

    it('may be Caps Lock, which then makes no capitals', async () => {
      await use('Caps_Lock');
      const locked = async (text) => {
        for (const letter of text) await client.key({ keysym: letter.charCodeAt(0), state: MASK.lock });
      };
      await tap('Caps_Lock', MASK.lock);
      await locked('KA');
      await shared.session.set('', 'Manager.DirectMode', 'boolean:false');
      await locked('TA ');
      await down('Caps_Lock', MASK.lock);
      assert.equal(await client.press('k'), 'kaत k');
      await tap('Caps_Lock', MASK.lock);
    });
  });
});

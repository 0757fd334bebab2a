const assert = require('node:assert/strict');
const { HINT } = require('../../dist/service/ibus/protocol');
const { keysIn, ROWS } = require('../casual/rows');
const { withoutDictionaries } = require('../support/casual');
const { eventOf } = require('../support/client');
const { Session } = require('../support/session');

for (const surrounding of [true, false]) {
  describe(`the casual methods through ibus-daemon, ${surrounding ? 'with' : 'without'} surrounding text`, () => {
    let session, client, selected;
    before(async () => {
      session = await Session.start({ ibus: false });
      await session.startIBus({ env: withoutDictionaries(session.home) });
      client = await session.client({ surrounding, panel: true });
    });
    afterEach(() => assert.doesNotMatch(session.log, /internal error|:casual:/));
    after(() => session?.destroy());

    async function type(code, text) {
      if (selected !== code) await client.select(`mim:${(selected = code)}:casual`);
      // No row is to learn from another, or to follow its words.
      await client.focus(1 - client.focused);
      await client.tell(`purpose 0 ${HINT.private}`);
      await client.clear();
      for (const key of keysIn(text)) await client.key(eventOf(key));
    }

    for (const [code, text, expected] of ROWS.toSorted(([a], [b]) => a.localeCompare(b))) {
      it(`${code} ${text} gives ${Array.isArray(expected) ? expected.join(' within ') : expected}`, async () => {
        await type(code, text);
        if (!Array.isArray(expected)) return assert.equal(await client.type(' '), `${expected.normalize()} `);
        const { candidates } = client.table;
        assert.ok(candidates.slice(0, expected[1]).includes(expected[0]), candidates.join(' '));
      });
    }

    it('takes digits back into an address where the field can delete', async () => {
      await type('hi', '98765@ybl ');
      assert.equal(client.text, `${surrounding ? '98765' : '९८७६५'}@ybl `);
    });

    it('changes a word that is taken up again only where the field can delete', async () => {
      await type('ta', 'avan <BackSpace>ai ');
      assert.equal(client.text.startsWith('அவன்'), !surrounding, client.text);
      if (surrounding) assert.equal(client.text, 'அவனை ');
    });

    it('goes back to a word after a reset only if the text says that it is there', async () => {
      await type('hi', 'kitab <BackSpace>');
      await client.tell('reset');
      assert.equal((await client.type('en ')) === 'किताबें ', surrounding);
    });
  });
}

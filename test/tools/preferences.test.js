const assert = require('node:assert/strict');
const { once } = require('node:events');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { latinFontsOnly } = require('../support/fonts');
const { childrenMatching } = require('../support/processes');
const { CLI, Session, until } = require('../support/session');

const METHOD = `(input-method t every) (title "<i>") (description "<b>bold</b> & more")
(variable (flag "<u>Flag</u>\n&amp; details" 1 0 1) (size nil 3 (1 9)) (style nil round round square) (text nil "T"))
(command (go nil (F5)))
(map (m ("a" "α") ("A" "Ά") ((G-a) "æ") ("ab" "β") ("t" text) (go "!") ("c" ("123") (show)) ("cc")))
(state (init (m)))`;

describe('the preferences window', () => {
  let session;
  let window;
  let lines;
  const xdotool = (...args) => session.output('xdotool', args);
  const look = async () => {
    window.stdin.write('\n');
    return JSON.parse((await once(lines, 'line'))[0]);
  };
  const shows = (what, test) => until(what, () => look().then((seen) => seen && test(seen) && seen));
  const stored = (name, value) =>
    until(`${name} to be ${value}`, async () => (await session.mim('config', 'get', 't:every', name)) === value);

  async function tabTo(pattern) {
    for (let presses = 0; presses < 40; presses++) {
      const { focus } = await look();
      if (pattern.test(focus)) return;
      await xdotool('key', 'Tab');
      await until('the focus to move', async () => (await look()).focus !== focus, 1000).catch(() => {});
    }
    assert.fail(`Tab never reaches ${pattern}`);
  }

  async function open(args = [], env = {}) {
    const probe = join(__dirname, '../support/window-probe.js');
    window = session.spawn(process.execPath, ['--require', probe, CLI, 'preferences', ...args], { env });
    lines = createInterface({ input: window.stdout });
    const id = await xdotool('search', '--sync', '--onlyvisible', '--class', 'ibus-setup-mim');
    await xdotool('mousemove', '700', '20', 'windowfocus', '--sync', id);
  }

  async function close() {
    await xdotool('key', 'ctrl+w');
    assert.deepEqual([await window.ended, window.errors], [0, '']);
  }

  before(async () => {
    const files = {
      '.m17n.d/every.mim': METHOD,
      '.m17n.d/broken.mim': '(input-method t broken) (module (broken f)) (state (init))',
    };
    session = await Session.start({ ibus: false, bus: false, files });
    await session.startDisplay();
    await session.startBus();
    await open(['t:every']);
  });
  after(() => session?.destroy());

  it("shows a method's text as text, and its keys plain, with Shift and with AltGr", async () => {
    const { labels } = await shows('the keyboard', (seen) => seen.labels.includes('α'));
    for (const text of ['<b>bold</b> & more', '<u>Flag</u>', '&amp; details', '<i>'])
      assert.ok(labels.includes(text), text);
    assert.deepEqual(labels.slice(labels.indexOf('Ά'), labels.indexOf('Ά') + 4), ['Ά', 'A', 'α', 'æ']);
  });

  // Under GNOME 48, text goes to the field that had the focus first.
  it('has the focus in "Try it" before it is presented', async () =>
    assert.equal((await look()).firstFocus, 'Type here'));

  it('types with the method in its field, with candidates', async () => {
    await xdotool('type', '--delay', '20', 'ab at c');
    await shows(
      'the typed text',
      ({ entries, labels }) => entries[0] === 'β αT 1' && labels.some((label) => label.startsWith('[1 1]   2 2')),
    );
  });

  it('shows the keys for a text as caps and on the keyboard, or what cannot be typed', async () => {
    await tabTo(/find the keys for/);
    await xdotool('type', '--delay', '20', 'T2T');
    const { caps, marked } = await shows('the keys', (seen) => seen.caps.join('').match(/^t.*t$/));
    assert.ok(marked.includes(`1,${caps.length}`), String(marked));
    await xdotool('type', 'a');
    await shows(
      'the miss',
      (seen) =>
        seen.labels.some((label) => label.startsWith('This method cannot type U+0061 a')) && !seen.marked.length,
    );
    await xdotool('key', 'ctrl+a', 'BackSpace');
  });

  it('adds and removes an own rule, and says what is wrong with one', async () => {
    const rules = () => session.gsettings('get', 't:every', 'rules');
    await tabTo(/keys of a new rule/);
    await xdotool('key', 'q', 'q', 'Return', 'less', 'b', 'greater', 'Return');
    await shows('the error', ({ labels }) => labels.some((label) => label.includes('unknown key qq')));
    await xdotool('key', 'shift+Tab', 'q', 'Tab', 'Return');
    const { labels } = await shows('the rule', ({ caps }) => String(caps) === 'q');
    assert.equal(await rules(), "{'q': '<b>'}");
    assert.equal(labels.filter((label) => label === '<b>').length, 2, 'in the list and on the keyboard');
    await tabTo(/Remove the rule for q/);
    await xdotool('key', 'Return');
    await shows('the rule to go', ({ caps }) => caps.length === 0);
    assert.equal(await rules(), '@a{ss} {}');
  });

  it('has no list of words for a method that is not casual', async () => {
    const { labels } = await look();
    assert.deepEqual([labels.includes('Your own rules'), labels.includes('Your own words')], [true, false]);
  });

  it('saves each kind of variable from the keyboard', async () => {
    await tabTo(/^GtkSwitch flag/);
    await xdotool('key', 'space');
    await stored('flag', '0');
    await tabTo(/^GtkText size/);
    await xdotool('key', 'Up');
    await stored('size', '4');
    await tabTo(/^GtkToggleButton style/);
    await xdotool('key', 'space', 'sleep', '0.5', 'key', 'Down', 'Return');
    await stored('style', 'square');
    await tabTo(/^GtkText text/);
    await xdotool('type', '<new>');
    await xdotool('key', 'Return');
    await stored('text', '<new>');
    await shows('the keyboard to follow', ({ labels }) => labels.includes('<new>'));
  });

  it('captures a key sequence for a command, and resets it', async () => {
    await tabTo(/the keys to add/);
    await xdotool('key', 'Return', 'sleep', '0.5', 'key', 'ctrl+x', 'Escape');
    await stored('go', 'F5 | C-X Escape');
    await shows('the new keys', ({ labels }) => labels.includes('C-X Escape  ×'));
    await tabTo(/Reset go/);
    await xdotool('key', 'Return');
    await stored('go', 'F5');
  });

  it('follows changes made elsewhere', async () => {
    await session.gsettings('set', 't:every', 'variables', "{'size': '8'}");
    await session.gsettings('set', 't:every', 'ascii-digits', 'true');
    await shows(
      'the new values',
      ({ numbers, switches }) => numbers[0] === 8 && String(switches) === 'true,false,true,false,false',
    );
    await session.runDaemon();
    await session.call('/t/every/variables/text', 'Variable.Try', 'string:tried');
    await shows('the tried value', ({ entries, labels }) => entries.includes('tried') && labels.includes('tried'));
  });

  it('finds other methods by search', async () => {
    for (const [words, label] of [
      ['tamil99', 'ஆ'],
      ['bengali probhat', 'আ'],
      ['global', 'Key that toggles direct mode'],
      ['t:broken', 'Part of this method does not work'],
    ]) {
      await xdotool('key', 'ctrl+f', 'ctrl+a', 'type', '--delay', '20', words);
      await xdotool('key', 'Return');
      await shows(
        label,
        ({ labels }) => labels.some((text) => text.startsWith(label)) && !labels.includes('hi:itrans'),
      );
    }
    await xdotool('key', 'ctrl+f', 'Escape');
    await shows('the whole list again', ({ labels }) => labels.includes('hi:itrans'));
  });

  it('takes a modifier that is pressed alone for direct mode, and closes without a complaint', async () => {
    await xdotool('key', 'ctrl+f', 'ctrl+a', 'type', '--delay', '20', 'global');
    await xdotool('key', 'Return');
    await shows('the page', ({ labels }) => labels.includes('Direct mode'));
    await tabTo(/the keys to add/);
    await xdotool('key', 'Return');
    await shows('the capture', ({ labels }) => labels.includes('Press keys…'));
    await xdotool('key', 'Shift_L');
    await until('the key', async () => (await session.gsettings('get', 'global', 'direct-mode-key')) === "'Shift_L'");
    await close();
  });

  it('asks a new user to choose a method', async () => {
    await open();
    const { labels } = await shows('the welcome', (seen) => seen.labels.includes('Choose an input method'));
    assert.ok(!labels.includes('Your input sources'));
    await close();
  });

  it("speaks the user's language, opens on its casual method, and adds that to the input sources", async () => {
    const sources = () => session.output('gsettings', ['get', 'org.freedesktop.ibus.general', 'preload-engines']);
    await open([], { LANGUAGE: 'hi_IN', XDG_CURRENT_DESKTOP: 'XFCE' });
    const { labels } = await shows('the page', (seen) => seen.labels.includes('इनपुट स्रोतों में जोड़ें'));
    const first = labels.indexOf('आपकी भाषा के लिए सुझाव');
    assert.deepEqual(labels.slice(first + 1, first + 3), ['हिन्दी casual', 'hi:casual']);
    for (const text of ['तमिल tamil99', 'US लेआउट इस्तेमाल करें']) assert.ok(labels.includes(text), text);
    await xdotool('type', '--delay', '20', 'bharat ');
    await shows('the typed text', ({ entries }) => entries[0] === 'भारत ');

    await xdotool('key', 'shift+Tab', 'Return');
    const added = await shows('the source', (seen) => seen.labels.includes('आपके इनपुट स्रोत'));
    assert.equal(await sources(), "['xkb:us::eng', 'mim:hi:casual']");
    assert.ok(added.labels.includes('ibus-daemon -drx'));
    await xdotool('key', 'Return');
    await shows('the suggestions again', (seen) => seen.labels.includes('आपकी भाषा के लिए सुझाव'));
    assert.equal(await sources(), "['xkb:us::eng']");
    await close();
  });

  it("opens on the input source used last, and lists the user's own first", async () => {
    const gnome = (key, value) => session.output('gsettings', ['set', 'org.gnome.desktop.input-sources', key, value]);
    await gnome(
      'sources',
      "[('xkb', 'us'), ('ibus', 'mim:vi:telex'), ('ibus', 'mim:x:gone'), ('ibus', 'mim:t:every')]",
    );
    await gnome('mru-sources', "[('ibus', 'mim:ru:kbd'), ('ibus', 'mim:t:every')]");
    await open([], { IBUS_ENGINE_NAME: 'anthy' });
    const { labels } = await shows('the method', (seen) => seen.labels.includes('<b>bold</b> & more'));
    assert.deepEqual(labels.filter((label) => /^\w+:\S+$/.test(label)).slice(0, 3), ['vi:telex', 't:every', 'am:sera']);
    assert.ok(!labels.some((label) => label.includes('apt install')));
    await close();
  });

  it('opens on the engine that GNOME Settings names, and says that its script has no font', async () => {
    await open([], { IBUS_ENGINE_NAME: 'mim:ta:tamil99', FONTCONFIG_FILE: latinFontsOnly(session) });
    const { labels } = await shows('the method', (seen) => seen.labels.includes('ஆ'));
    assert.ok(labels.some((label) => label.startsWith('No installed font has Tamil letters')));
    assert.ok(labels.includes('sudo apt install fonts-noto-core'));
    const symbolOf = (id) => labels[labels.indexOf(id) + 1];
    assert.deepEqual([symbolOf('t:every'), symbolOf('hi:itrans')], ['<i>', 'Hindi optitransv2']);
    await close();
  });

  it("adds and removes a casual method's own word, and follows the command line", async () => {
    const words = () => session.gsettings('get', 'hi:casual', 'words');
    await open(['hi:casual']);
    await shows('the list', ({ labels }) => labels.includes('Your own words'));
    await tabTo(/spelling of a new word/);
    await xdotool('key', 'q', '1', 'Return', 'less', 'b', 'greater', 'Return');
    await shows('the error', ({ labels }) => labels.some((label) => label.includes('"q1" holds "1"')));
    await xdotool('key', 'shift+Tab', 'q', 'z', 'Tab', 'Return');
    await shows('the word', ({ labels }) => labels.includes('qz') && labels.includes('<b>'));
    assert.equal(await words(), "{'qz': '<b>'}");
    await tabTo(/Remove the word for qz/);
    await xdotool('key', 'Return');
    await shows('the word to go', ({ labels }) => !labels.includes('qz'));
    assert.equal(await words(), '@a{ss} {}');
    await session.mim('word', 'add', 'hi:casual', 'om', 'ॐ');
    await shows('the new word', ({ labels }) => labels.includes('om') && labels.includes('ॐ'));
    await close();
  });

  it('opens from the panel', async () => {
    await session.startIBus();
    const client = await session.client({ engine: 'mim:hi:itrans', panel: true });
    await client.tell('activate', 'setup');
    await xdotool('search', '--sync', '--onlyvisible', '--name', 'Input Method Preferences');
    const [child] = childrenMatching(await session.ownerPid(), /preferences\0hi:itrans/);
    process.kill(child);
  });
});

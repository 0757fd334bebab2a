const { createInterface } = require('node:readline');
const { MASK } = require('../../dist/typing/key-event');
const { US_ROWS } = require('../../dist/typing/us-keymap');
const { characterOfKeysym, keysymOfCharacter, keysymOfName } = require('../../dist/m17n/keys/keysyms');
const { isOneCharacter, parseKeys, splitKey } = require('../../dist/m17n/keys/names');
const { buildNative } = require('./native');

const CAN = { preedit: 1, auxiliary: 2, table: 4, focus: 8, properties: 16, surround: 32 };
const PREFIXES = {
  'S-': MASK.shift,
  'C-': MASK.control,
  'M-': MASK.meta,
  'A-': MASK.alt,
  'G-': MASK.altGr,
  's-': 1 << 26,
  'H-': MASK.hyper,
};
const SHORTCUT = MASK.control | MASK.meta | MASK.alt | MASK.super | MASK.hyper;

/** The event that a US keyboard sends for a key in m17n's notation. */
function eventOf(key) {
  const { modifiers, base } = splitKey(key);
  const keysym = isOneCharacter(base) ? keysymOfCharacter(base) : keysymOfName(base);
  let state = (modifiers.match(/../g) ?? []).reduce((mask, prefix) => mask | PREFIXES[prefix], 0);
  const row = isOneCharacter(base) && US_ROWS.find(([, plain, shifted]) => (plain + shifted).includes(base));
  if (row && !row[1].includes(base)) state |= MASK.shift;
  return { keysym, keycode: row ? row[0] + ((row[1] + row[2]).indexOf(base) % row[1].length) : 0, state };
}

/** Two text fields on libibus, edited as an application would edit them. */
class Client {
  fields = [0, 1].map(() => ({ before: [], after: [] }));
  focused = 0;
  preedit = '';
  cursor = 0;
  attributes = [];
  table = null;
  auxiliary = '';
  properties = {};
  events = [];
  /** Whether the text is reported before each key, as GTK does. */
  reports = false;
  waiting = { done: [], key: [] };

  constructor(session, name = 'test') {
    this.process = session.spawn(buildNative('ibus-client', 'ibus-1.0'), [name]);
    createInterface({ input: this.process.stdout }).on('line', (line) => this.receive(JSON.parse(line)));
    this.process.stdin.on('error', () => {});
  }

  /** With `panel`, candidates and properties go to a panel, which can also send its calls. */
  static async open(session, { engine, surrounding = false, panel = false, name } = {}) {
    const client = new Client(session, name);
    client.reports = surrounding;
    if (panel) await client.command('panel');
    const shown = panel ? 0 : CAN.auxiliary | CAN.table | CAN.properties;
    for (const field of [1, 0]) {
      await client.command(`field ${field}`);
      await client.command(`capabilities ${CAN.preedit | CAN.focus | shown | (surrounding ? CAN.surround : 0)}`);
    }
    await client.command('focus-in');
    if (engine) await client.select(engine);
    return client;
  }

  get field() {
    return this.fields[this.focused];
  }

  get text() {
    return [...this.field.before, ...this.field.after].join('');
  }

  receive([kind, ...rest]) {
    if (kind === 'done' || kind === 'key') return this.waiting[kind].shift()(rest[0]);
    const [fieldIndex, ...args] = rest;
    const field = this.fields[fieldIndex];
    this.events.push([kind, ...args]);
    if (kind === 'commit') field.before.push(...args[0]);
    else if (kind === 'delete') {
      field.before.splice(Math.max(0, field.before.length + args[0]));
      field.after.splice(0, args[0] + args[1]);
    } else if (kind === 'preedit')
      [this.preedit, this.cursor, this.attributes] = args[2] ? [args[0], args[1], args[3]] : ['', 0, []];
    else if (kind === 'mode') this.commitsOnLeave = args[0] === 1;
    else if (kind === 'forward') this.edit(args[0]);
    else if (kind === 'hide-preedit') [this.preedit, this.cursor] = ['', 0];
    else if (kind === 'table' || kind === 'hide-table') this.table = args[0] ? args[1] : null;
    else if (kind === 'auxiliary' || kind === 'hide-auxiliary') this.auxiliary = args[0] ? args[1] : '';
    else if (kind === 'property') this.properties[args[0]] = { label: args[1], symbol: args[2] };
  }

  send(kind, line) {
    return new Promise((resolve) => {
      this.waiting[kind].push(resolve);
      this.process.stdin.write(`${line}\n`);
    });
  }

  command(line, text) {
    return this.send(
      'done',
      text === undefined ? line : `${line}\t${text.replace(/\\/g, '\\\\').replace(/\n/g, '\\n')}`,
    );
  }

  /** Waits until the engine has dealt with all that was sent, by a key release that goes all the way and back. */
  async settle() {
    await this.send('key', `key ${0xffe1} 0 ${MASK.release}`);
  }

  async tell(line, text) {
    await this.command(line, text);
    await this.settle();
  }

  async select(engine) {
    // After a restart of IBus the daemon selects its last method again, and IBus cancels the earlier of two requests.
    const wasCancelled = async () => (await this.settle(), /was cancelled\s*$/.test(this.process.errors));
    const ask = () => this.command('engine', engine);
    if (!(await ask()) && !((await wasCancelled()) && (await ask())))
      throw new Error(`IBus could not select ${engine}: ${this.process.errors}`);
    await this.settle();
  }

  async focus(index) {
    await this.tell('focus-out');
    await this.command(`field ${(this.focused = index)}`);
    await this.tell('focus-in');
  }

  report(before = this.field.before.join(''), after = this.field.after.join('')) {
    const cursor = [...before].length;
    return this.command(`surrounding ${cursor} ${cursor}`, before + after);
  }

  /** Sends one event, and does what an application does with it if it comes back. */
  async key({ keysym, keycode = 0, state = 0 }) {
    if (this.reports) await this.report();
    return new Promise((resolve) => {
      this.waiting.key.push((handled) => {
        this.events.push(['reply', handled]);
        if (!handled && !(state & (MASK.release | SHORTCUT))) this.edit(keysym);
        resolve(handled);
      });
      this.process.stdin.write(`key ${keysym} ${keycode} ${state}\n`);
    });
  }

  edit(keysym) {
    const { before, after } = this.field;
    const character = keysym === keysymOfName('Return') ? '\n' : characterOfKeysym(keysym);
    if (character) before.push(character);
    else if (keysym === keysymOfName('BackSpace')) before.pop();
    else if (keysym === keysymOfName('Left')) after.unshift(...before.splice(-1));
    else if (keysym === keysymOfName('Right')) before.push(...after.splice(0, 1));
  }

  /** Presses keys written as `n a C-u BackSpace`, and returns the field. */
  async press(keys) {
    for (const key of parseKeys(keys)) await this.key(eventOf(key));
    return this.text;
  }

  async type(text) {
    for (const character of text) await this.key(eventOf(character));
    return this.text;
  }

  /** Starts afresh in an empty field. */
  async clear() {
    await this.tell('reset');
    this.fields = this.fields.map(() => ({ before: [], after: [] }));
    this.events = [];
  }

  /** The field after pressing keys in an empty one. */
  async fresh(keys) {
    await this.clear();
    return this.press(keys);
  }

  async close() {
    this.process.stdin.end();
    await this.process.ended;
  }
}

module.exports = { Client, eventOf };

// Prints data/keysyms.json from libibus's tables, so that key names work without node-gtk. A test compares the two.
// A row is [keysym, the character it types or 0, its name, other names…].
const IBus = require('node-gtk').require('IBus', '1.0');

const VOID_SYMBOL = 0xffffff;
const rows = new Map();
for (const constant of Object.keys(IBus).filter((name) => name.startsWith('KEY_'))) {
  const keysym = IBus[constant];
  const name = keysym === VOID_SYMBOL ? null : IBus.keyvalName(keysym);
  if (!name) continue;
  const names = name.startsWith('0x') ? [] : [name];
  const character = IBus.keyvalToUnicode(keysym);
  if (!rows.has(keysym))
    rows.set(keysym, [keysym, (typeof character === 'string' ? character.codePointAt(0) : character) ?? 0, ...names]);
  if (!rows.get(keysym).includes(constant.slice(4))) rows.get(keysym).push(constant.slice(4));
}
const sorted = [...rows.values()].sort((a, b) => a[0] - b[0]);
console.log(`[\n${sorted.map((row) => JSON.stringify(row)).join(',\n')}\n]`);

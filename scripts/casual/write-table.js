// Writes a letter table as text, and chooses the weights that fit in it.
const { TABLE_VERSION, WEIGHT_UNIT } = require('../../dist/casual/reading/letter-table');
const { SOUND_COUNT, symbolOf } = require('../../dist/casual/script/sounds');

const CREDIT = `# Estimated by scripts/casual/estimate.js from the Dakshina dataset 1.0 (Roark, Wolf-Sonkin, Kirov, Mielke, Johny,
# Demirşahin and Hall, LREC 2020), romanized by its annotators. CC BY-SA 4.0. README.md explains the lines.`;

const soundsOfHistory = (history) =>
  history > 0 ? [...soundsOfHistory(Math.floor(history / SOUND_COUNT)), history % SOUND_COUNT] : [];

/** Every line that the table could have. Those that are `whole` are written with their zeros. */
function linesOf(table) {
  const symbols = (sounds) => sounds.map((sound) => symbolOf(sound, table.language)).join('');
  const sorted = (lines) => lines.sort((a, b) => (a.context < b.context ? -1 : 1));
  const starts = Object.values(table.evidence);
  const firstSpelling = Math.min(...[...table.spellings.values()].map(({ row }) => row));
  const evidence = Object.entries(table.evidence).map(([name, row], index) => {
    const names = Array((starts[index + 1] ?? firstSpelling) - row).fill('');
    return { context: `@${name}`, row, names, whole: true };
  });
  const spellings = [...table.spellings.keys()].sort().flatMap((letters) => {
    const { options, row, amongLetters, afterSounds } = table.spellings.get(letters);
    const names = options.map(symbols);
    const own = `[${letters}]`;
    return [
      { context: own, row, names, whole: true },
      ...sorted([...amongLetters].map(([context, row]) => ({ context: context.split('_').join(own), row, names }))),
      ...sorted(
        [...afterSounds].map(([history, row]) => ({ context: symbols(soundsOfHistory(history)) + own, row, names })),
      ),
    ];
  });
  const names = Array.from({ length: SOUND_COUNT }, (_, sound) => symbols([sound]));
  const runs = [...table.nextSounds].map(([history, row]) => ({
    context: symbols(soundsOfHistory(history)),
    row,
    names,
  }));
  return [...evidence, ...spellings, ...sorted(runs)];
}

const rounded = (weight) => Math.round(weight / WEIGHT_UNIT);

function tableText(table) {
  const lines = linesOf(table).flatMap(({ context, row, names, whole }) => {
    const entries = names
      .map((name, place) => [name, rounded(table.weights[row + place])])
      .filter(([, weight]) => whole || weight !== 0);
    return entries.length > 0 ? [context, ...entries.map((entry) => entry.join(''))].join(' ') : [];
  });
  return [CREDIT, TABLE_VERSION, ...lines, ''].join('\n');
}

/** The places of the weights that are worth most for their bytes, and fill a file of this size. */
function worthiest(table, worthOf, bytes) {
  const lines = linesOf(table).map(({ context, row, names, whole }) => ({
    whole,
    bytes: Buffer.byteLength(context) + 1,
    entries: names.flatMap((name, place) => {
      const weight = rounded(table.weights[row + place]);
      if (weight === 0 && !whole) return [];
      return { place: row + place, bytes: Buffer.byteLength(` ${name}${weight}`), worth: worthOf(row + place) };
    }),
  }));
  const choose = (price) => {
    const chosen = { places: [], bytes: Buffer.byteLength(CREDIT + TABLE_VERSION) + 2 };
    for (const line of lines) {
      const entries = line.entries.filter(({ worth, bytes }) => line.whole || worth > price * bytes);
      const gain = entries.reduce((sum, { worth, bytes }) => sum + worth - price * bytes, 0);
      if (!line.whole && gain <= price * line.bytes) continue;
      chosen.bytes += entries.reduce((sum, entry) => sum + entry.bytes, line.bytes);
      for (const { place } of entries) chosen.places.push(place);
    }
    return chosen;
  };
  let [low, high] = [1e-6, 1e3];
  while (high / low > 1.002) {
    const price = Math.sqrt(low * high);
    if (choose(price).bytes > bytes) low = price;
    else high = price;
  }
  return choose(high).places;
}

module.exports = { tableText, worthiest };

// Writes a letter table as text, and chooses the weights that fit in it.
import { type Evidence, EVIDENCE_SIZES, type LetterTable, TABLE_VERSION, WEIGHT_UNIT } from '../reading/letter-table';
import { SOUND_COUNT } from '../script/script';
import { symbolOf } from '../script/sounds';

export const CREDIT = `# Estimated by src/casual/training from the Dakshina dataset 1.0 (Roark, Wolf-Sonkin, Kirov, Mielke, Johny, Demirşahin
# and Hall, LREC 2020), romanized by its annotators, and from the other sources that README.md credits. CC BY-SA 4.0.`;

interface Line {
  readonly context: string;
  readonly row: number;
  readonly names: readonly string[];
  /** It is written with its zeros. */
  readonly whole?: boolean;
}

const soundsOfHistory = (history: number): number[] =>
  history > 0 ? [...soundsOfHistory(Math.floor(history / SOUND_COUNT)), history % SOUND_COUNT] : [];

/** Every line that the table could have. */
function linesOf(table: LetterTable): Line[] {
  const symbols = (sounds: readonly number[]): string =>
    sounds.map((sound) => symbolOf(sound, table.language)).join('');
  const sorted = (lines: Line[]): Line[] => lines.sort((a, b) => (a.context < b.context ? -1 : 1));
  const evidence = Object.entries(EVIDENCE_SIZES).map(([name, size]) => ({
    context: `@${name}`,
    row: table.evidence[name as Evidence],
    names: Array<string>(size).fill(''),
    whole: true,
  }));
  const spellings = [...table.spellings.keys()].sort().flatMap((letters) => {
    const { options, row, amongLetters, afterSounds } = table.spellings.get(letters)!;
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

const rounded = (weight: number): number => Math.round(weight / WEIGHT_UNIT);

export function tableText(table: LetterTable): string {
  const lines = linesOf(table).flatMap(({ context, row, names, whole }) => {
    const entries = names
      .map((name, place) => [name, rounded(table.weights[row + place]!)])
      .filter(([, weight]) => whole || weight !== 0);
    return entries.length > 0 ? [context, ...entries.map((entry) => entry.join(''))].join(' ') : [];
  });
  return [CREDIT, TABLE_VERSION, ...lines, ''].join('\n');
}

/** The places of the weights that are worth most for their bytes, and fill a file of this size. */
export function worthiest(table: LetterTable, worthOf: (place: number) => number, bytes: number): number[] {
  const lines = linesOf(table)
    .map(({ context, row, names, whole }) => ({
      whole,
      bytes: Buffer.byteLength(context) + 1,
      entries: names.flatMap((name, place) => {
        const weight = rounded(table.weights[row + place]!);
        if (weight === 0 && !whole) return [];
        return { place: row + place, bytes: Buffer.byteLength(` ${name}${weight}`), worth: worthOf(row + place) };
      }),
    }))
    .filter(({ entries }) => entries.length > 0);
  const choose = (price: number): { places: number[]; bytes: number } => {
    const chosen = { places: [] as number[], bytes: Buffer.byteLength(CREDIT + TABLE_VERSION) + 2 };
    for (const line of lines) {
      const entries = line.entries.filter((entry) => line.whole || entry.worth > price * entry.bytes);
      const gain = entries.reduce((sum, entry) => sum + entry.worth - price * entry.bytes, 0);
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

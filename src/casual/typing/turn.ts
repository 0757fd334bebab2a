// One call of the module: reads the run and the trail from the context, and answers with the actions that show them.
import { characterOfKey } from '../../m17n/keys/characters';
import type { ModuleAction, ModuleContext } from '../../m17n/modules/api';
import type { Learned } from '../learning/learned';
import type { Reader } from '../reader';
import { spellingOf } from '../script/capitals';
import { beginsAddress, isHeld, keysOf, type Run, runAfter } from './run';
import { afterLatin, afterText, agrees, NO_TRAIL, shortened, type Trail, withoutWords } from './trail';
import { Writer } from './writer';

/** No word or address is this long, and a key that is held down must not get slower and slower. */
const MAX_KEYS = 64;
/** A reset clears the method's variables, which is how the module learns of one. */
const FOLLOWING = 'is-following';

const CLEAR: readonly ModuleAction[] = [
  { kind: 'move', to: '@>' },
  { kind: 'delete', to: '@<' },
];
const shift = (name: 'init' | 'word' | 'held'): ModuleAction => ({ kind: 'shift', name });
const READ_KEY_AGAIN: ModuleAction = { kind: 'pushback', count: 1 };
const TAKE_KEY: ModuleAction = { kind: 'pop' };
const deleting = (count: number): ModuleAction[] => (count > 0 ? [{ kind: 'delete', to: `@-${count}` }] : []);

/** Shift may still be named where it made the character. */
const characterOf = (key: string = ''): string | undefined =>
  /^S-[A-Za-z]$/.test(key) ? key[2]!.toUpperCase() : characterOfKey(key.replace(/^S-(?=.$)/, ''));

export class Turn {
  private readonly writer: Writer;
  private readonly run: Run | undefined;
  private readonly selected: number;

  constructor(
    private readonly context: ModuleContext,
    reader: Reader,
    private readonly learned: Learned,
  ) {
    const { data, preedit, candidates, isPrivate, mayRecall, variables } = context;
    this.writer = new Writer(
      reader,
      learned,
      { recalls: !isPrivate || mayRecall === true, learns: !isPrivate, remembers: variables.remember === 1 },
      context.ownWord,
    );
    // A reset takes the preedit, and the run with it.
    if (preedit === '' || variables[FOLLOWING] !== 1) delete data.run;
    this.run = data.run as Run | undefined;
    this.selected = candidates[0]?.index ?? 0;
  }

  get isBetweenWords(): boolean {
    return this.run?.word === undefined;
  }

  add(): ModuleAction[] {
    const { run, writer, context } = this;
    const letter = characterOf(context.key);
    if (!letter || !/^[A-Za-z]$/.test(letter)) throw new Error('it takes only the letters from a to z');
    if (run && keysOf(run).length >= MAX_KEYS) return [READ_KEY_AGAIN, shift('init')];
    if (run) return this.show(this.spelling(run, letter) ?? writer.withWord(run, letter));
    const trail = this.trail();
    if (trail.latin > 0) return this.commit(letter, afterLatin(trail, letter));
    const [begun, replaced] = writer.begin(trail, letter, context.textBefore ?? trail.text, context.canDelete === true);
    return [...deleting(replaced), ...this.show(begun)];
  }

  remove(): ModuleAction[] {
    const { run, writer } = this;
    if (!run?.word) return [shift('init')];
    const typed = run.word.typed.slice(0, -1);
    if (typed) return this.show(writer.withWord(run, typed));
    return run.text ? this.show({ ...run, word: undefined }) : this.commit('', run.trail);
  }

  revert(): ModuleAction[] {
    const { run } = this;
    return run ? this.inLatin(run, '') : [shift('init')];
  }

  /** A key that no candidate has is read again as text. So is a digit in a word of capitals, or where digits do not choose. */
  choose(number: number): ModuleAction[] {
    const { run, writer, selected, context } = this;
    const key = characterOf(context.key) ?? '';
    const isText =
      /\d/.test(key) && (context.variables['choose-by-digits'] === 0 || /^[A-Z]+$/.test(run?.word?.typed ?? ''));
    if (!run?.word || isText || number > run.word.candidates.length) return [READ_KEY_AGAIN, shift('held')];
    const settled = writer.settle(run, number - 1);
    if (!/\d/.test(key)) return this.commit(settled.text, settled.trail);
    return this.show({ ...settled, keys: settled.keys + key, lately: { run, selected, keys: key, hasChosen: true } });
  }

  forget(): ModuleAction[] {
    const { run, selected, context } = this;
    if (!run?.word) return [];
    const { text, kind } = run.word.candidates[selected]!;
    const spelling = kind === 'latin' ? spellingOf(run.word.typed) : text;
    if (!context.isPrivate || context.mayRecall) this.learned.forget(spelling);
    return this.show(this.writer.withWord(run, run.word.typed));
  }

  /** A rule has just put a digit or a danda into the preedit. */
  sign(): ModuleAction[] {
    const { preedit, key } = this.context;
    return this.write(characterOf(key) ?? '', [...preedit].at(-1) ?? '');
  }

  /** No rule has the next key. */
  other(): ModuleAction[] {
    const { run, writer, context } = this;
    const key = characterOf(context.nextKey) ?? '';
    if (!run) {
      const trail = this.trail();
      if (key.trim() && (trail.latin > 0 || beginsAddress(trail.keys, key))) return [TAKE_KEY, ...this.write(key, key)];
      if (context.nextKey === 'BackSpace') return this.follow(writer.erase(trail));
      return this.follow(key ? afterText(trail, key, key) : withoutWords(trail));
    }
    if (context.nextKey === 'BackSpace' && run.lately?.hasChosen)
      return [TAKE_KEY, ...this.show(writer.rewind(run, run.lately.run), run.lately.selected)];
    const exact = /[`^]/.test(key) && keysOf(run).length < MAX_KEYS && this.spelling(run, key);
    if (exact) return [TAKE_KEY, ...this.show(exact)];
    return isHeld(key) || beginsAddress(keysOf(run), key) ? [TAKE_KEY, ...this.write(key, key)] : [shift('init')];
  }

  /** The preedit is committed as it stands. */
  end(): void {
    const { run, context } = this;
    delete context.data.run;
    if (run) context.data.trail = Object.freeze(this.writer.settle(run, this.selected).trail);
  }

  /** The word with one more key, if it is under way or only signs of the exact scheme have followed it. */
  private spelling(run: Run, key: string): Run | undefined {
    const { writer } = this;
    const { word, lately } = run;
    if (word) return writer.withWord(run, word.typed + key);
    if (!lately || !/^[_~]{1,2}$/.test(lately.keys)) return undefined;
    return writer.withWord(writer.rewind(run, lately.run), lately.run.word!.typed + lately.keys + key);
  }

  /** A key that is no letter, and the text that it has by itself. */
  private write(key: string, text: string): ModuleAction[] {
    const { writer, selected } = this;
    const isDigit = /\d/.test(key);
    let run = this.run ?? runAfter(this.trail());
    if (run.start.latin > 0) return this.commit(key, afterLatin(run.start, key));
    if (beginsAddress(run.start.keys + keysOf(run), key)) return this.inLatin(run, key, key === '@');
    if (isDigit && /^[A-Z]+[-.]?$/.test(keysOf(run))) return this.inLatin(run, key);
    if (isDigit && run.lately?.hasChosen) {
      // A second digit shows that the first was text.
      const { run: earlier, selected: meant, keys: first } = run.lately;
      const firstText = String.fromCodePoint(text.codePointAt(0)! - Number(key) + Number(first));
      run = writer.withSign(writer.settle(writer.rewind(run, earlier), meant), first, firstText);
    } else if (run.word)
      run = { ...writer.settle(run, selected), lately: { run, selected, keys: '', hasChosen: false } };
    run = writer.withSign(run, key, text);
    // Only a word is worth holding, and a sign that the next key may change.
    const isDone = (!/[A-Za-z]/.test(run.keys) && isDigit) || run.keys.length >= MAX_KEYS;
    return isDone ? this.commit(run.text, run.trail) : this.show(run);
  }

  /** Commits the run's keys and one more. `reachesBack` takes in what is committed since the last space, if it can. */
  private inLatin(run: Run, key: string, reachesBack: boolean = false): ModuleAction[] {
    const { start } = run;
    const { canDelete, textBefore } = this.context;
    this.writer.rewind(run, runAfter(start));
    const redoes = reachesBack && canDelete && start.keys !== start.written && textBefore?.endsWith(start.written);
    const count = redoes ? start.written.length : 0;
    const text = (redoes ? start.keys : '') + keysOf(run) + key;
    return [...CLEAR, ...deleting(count), ...this.commit(text, afterLatin(shortened(start, count), text))];
  }

  /** Trusted unless there was a reset, and also then if the application's text agrees with it. */
  private trail(): Trail {
    const { data, variables, textBefore } = this.context;
    const trail = (data.trail as Trail | undefined) ?? NO_TRAIL;
    if (variables[FOLLOWING] === 1 || (textBefore !== undefined && agrees(trail, textBefore))) return trail;
    return { ...withoutWords(trail), wasErased: trail.wasErased };
  }

  private follow(trail: Trail): ModuleAction[] {
    this.context.data.trail = Object.freeze(trail);
    return this.context.variables[FOLLOWING] === 1 ? [] : [{ kind: 'set', name: FOLLOWING, value: 1 }];
  }

  private commit(text: string, trail: Trail): ModuleAction[] {
    delete this.context.data.run;
    return [...CLEAR, ...(text ? [text] : []), shift('init'), ...this.follow(trail)];
  }

  private show(run: Run, selected: number = 0): ModuleAction[] {
    const { text, word } = run;
    this.context.data.run = Object.freeze(run);
    const settled = [...this.follow(run.trail), ...CLEAR, ...(text ? [text] : [])];
    if (!word) return [...settled, { kind: 'hide' }, shift('held')];
    const candidates = word.candidates.map((candidate) => candidate.text);
    return [...settled, { kind: 'candidates', candidates, selected }, { kind: 'show' }, shift('word')];
  }
}

import { ENTRIES_PER_STEP, type Steps } from '../../base/steps';
import { SettingError } from '../customization/notation';
import { isNameless, parseRule } from '../customization/rule-notation';
import { readEntries, type Store } from '../customization/store';
import { GLOBAL_ID } from '../definition/definition';
import { formatKeys, parseKeys } from '../keys/names';
import { canonicalKey, RuleNode } from '../overlays/rule-trie';

/** Texts by their keys, as they are stored. */
export type Rules = ReadonlyMap<string, string>;

/** The same for `C-u space` and `C-U  space`. */
const identityOf = (written: string): string => formatKeys(parseKeys(written).map(canonicalKey));

function without(rules: Rules, written: string): Map<string, string> {
  const identity = identityOf(written);
  return new Map([...rules].filter(([other]) => identityOf(other) !== identity));
}

/** The user's own rules, for each method and for `global`. */
export class RuleBook {
  private readonly built = new Map<string, { global: Rules; own: Rules; root: WeakRef<RuleNode> }>();

  constructor(
    private readonly store: Store,
    private readonly onChange: (id: string) => Promise<void>,
    private readonly warn: (message: string) => void,
  ) {}

  of(id: string): Rules {
    return this.store.entries(id, 'rules');
  }

  read(id: string): Steps<Rules> {
    return readEntries(this.store, id, 'rules');
  }

  /** Replaces a rule with the same keys. */
  async set(id: string, written: string, text: string): Promise<void> {
    const keys = formatKeys(parseRule(written, text));
    await this.edit(id, (rules) => without(rules, keys).set(keys, text));
  }

  /** Also takes an entry that is no valid rule. */
  remove(id: string, written: string): Promise<void> {
    return this.edit(id, (rules) => {
      const rest = without(rules, written);
      if (rest.size < rules.size) return rest;
      parseRule(written, '');
      const global = this.of(GLOBAL_ID);
      const hint = without(global, written).size < global.size ? `, but ${GLOBAL_ID} has` : '';
      throw new SettingError(`${id} has no own rule for ${JSON.stringify(written)}${hint}`);
    });
  }

  /** All that apply to a method, whose own go before those of `global`. Built again only when they have changed. */
  *rootFor(id: string): Steps<RuleNode | undefined> {
    const [global, own] = [yield* this.read(GLOBAL_ID), yield* this.read(id)];
    const last = this.built.get(id);
    let root = last?.global === global && last.own === own ? last.root.deref() : undefined;
    if (!root) {
      this.built.delete(id);
      if (global.size + own.size === 0) return undefined;
      root = new RuleNode();
      yield* this.addAll(root, GLOBAL_ID, global);
      yield* this.addAll(root, id, own);
      this.built.set(id, { global, own, root: new WeakRef(root) });
    }
    return root.isLeaf ? undefined : root;
  }

  /** gsettings cannot refuse an entry, so bad ones are passed over, with one warning for them all. */
  private *addAll(root: RuleNode, id: string, rules: Rules): Steps<void> {
    let firstProblem: string | undefined;
    let [seen, added] = [0, 0];
    for (const [written, text] of rules) {
      if (++seen % ENTRIES_PER_STEP === 0) yield;
      if (firstProblem && parseKeys(written).some(isNameless)) continue;
      try {
        root.add(parseRule(written, text), text);
        added++;
      } catch (error) {
        if (!(error instanceof SettingError)) throw error;
        firstProblem ??= error.message;
      }
    }
    const entries = seen - added > 1 ? `${seen - added} GSettings entries` : 'a GSettings entry';
    if (firstProblem) this.warn(`ignoring ${entries} of ${id}: ${firstProblem}`);
  }

  private async edit(id: string, change: (rules: Rules) => Rules): Promise<void> {
    await this.store.transaction(() => this.store.setEntries(id, 'rules', change(this.of(id))));
    await this.onChange(id);
  }
}

import { aliasesOf } from '../keys/aliases';
import type { Rule } from '../syntax/definition';
import type { Place } from '../syntax/source';
import type { Op } from './program';

/** What the rules of one branch have in common. */
export interface BranchCode {
  readonly ops: readonly Op[] | undefined;
  placeOf(rule: Rule): Place;
  /** Null for a rule that is malformed, and so puts nothing on its node. */
  compile(rule: Rule): readonly Op[] | undefined | null;
}

export interface Binding {
  /** A string stands for its characters. */
  readonly keys: string | readonly string[];
  readonly rule: Rule;
  readonly branch: BranchCode;
}

/**
 * A node of a state's key trie. Its children are built when a key first reaches it, which makes loading a method with
 * thousands of rules cheap. From outside, it never changes.
 */
export class KeyNode {
  readonly ruleOps: readonly Op[] | undefined;
  readonly branchOps: readonly Op[] | undefined;
  readonly place: Place | undefined;
  readonly isLeaf: boolean;
  private readonly depth: number;
  private longer: Binding[];
  private children: Map<string, KeyNode | Binding[]> | undefined;

  /** At a root, `branchOps` are those of the `nil` branch. */
  constructor(
    bindings: Binding[],
    branchOps?: readonly Op[],
    readonly parent?: KeyNode,
    readonly key: string = '',
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.longer = parent ? [] : bindings;
    this.branchOps = branchOps;
    for (const binding of parent ? bindings : []) {
      if (binding.keys.length > this.depth) this.longer.push(binding);
      else if (!this.ruleOps && !this.branchOps) {
        const ops = binding.branch.compile(binding.rule);
        this.place = binding.branch.placeOf(binding.rule);
        if (ops === null) continue;
        this.ruleOps = ops;
        this.branchOps = binding.branch.ops;
      }
    }
    this.isLeaf = this.longer.length === 0;
  }

  /** The child for a key, or else for another name of the same key. */
  next(key: string): KeyNode | undefined {
    if (this.isLeaf) return undefined;
    const exact = this.child(key);
    if (exact) return exact;
    for (const alias of aliasesOf(key)) {
      const child = this.child(alias);
      if (child) return child;
    }
    return undefined;
  }

  /** The keys that lead here from the root. */
  path(): string[] {
    const keys = [this.key];
    for (let node = this.parent; node; node = node.parent) keys.push(node.key);
    return keys.reverse().slice(1);
  }

  private child(key: string): KeyNode | undefined {
    const children = (this.children ??= this.groupByNextKey());
    const found = children.get(key);
    if (!Array.isArray(found)) return found;
    const child = new KeyNode(found, undefined, this, key);
    children.set(key, child);
    return child;
  }

  private groupByNextKey(): Map<string, Binding[]> {
    const groups = new Map<string, Binding[]>();
    for (const binding of this.longer) {
      const key = binding.keys[this.depth]!;
      const group = groups.get(key);
      if (group) group.push(binding);
      else groups.set(key, [binding]);
    }
    this.longer = [];
    return groups;
  }
}

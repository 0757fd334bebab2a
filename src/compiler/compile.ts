import type { Settings } from '../customization/settings';
import type { Action, Definition, Rule } from '../syntax/definition';
import { InputError } from '../syntax/diagnostic';
import { PlainRule } from '../syntax/plain-rule';
import type { Source } from '../syntax/source';
import { ActionCompiler } from './actions';
import { isSpecial, liveBranches, mapOf, sequencesOf } from './branches';
import type { Charset } from './candidate-list';
import { type BoundRule, type BranchCode, type BranchRules, KeyNode } from './key-node';
import { isVoiding, type Linked, type LinkedState } from './link';
import type { Module, Op, Program, State, VariableValue } from './program';

/** What a program depends on besides its files. */
export interface Surroundings {
  readonly id: string;
  readonly asciiDigits: boolean;
  readonly modules: ReadonlyMap<string, Module>;
  settingsOf(definition: Definition): Settings;
  charset(name: string): Charset | undefined;
}

function bind(rules: readonly Rule[], settings: Settings): BoundRule[] {
  const bound: BoundRule[] = [];
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index]!;
    if (rule instanceof PlainRule) bound.push(rule);
    else for (const keys of sequencesOf(rule, settings)) bound.push(new Binding(rule, keys));
  }
  return bound;
}

class Binding implements BoundRule {
  readonly at: number;
  readonly actions: readonly Action[];

  constructor(
    rule: Rule,
    private readonly sequence: readonly string[],
  ) {
    this.at = rule.at;
    this.actions = rule.actions;
  }

  keyAt(index: number): string | undefined {
    return this.sequence[index];
  }
}

function compileState(state: LinkedState, index: number, compiler: ActionCompiler, settings: Settings): State {
  const compileAll = (actions: readonly Action[] | undefined, source: Source): Op[] | undefined =>
    actions?.length ? compiler.compile(actions, source) : undefined;
  const branches = liveBranches(state);
  const special = (wanted: string): Op[] | undefined => compileAll(branches.findLast(({ name }) => name === wanted)?.actions, state.owner.source);

  const buildRoot = (): KeyNode => {
    const bound: BranchRules[] = [];
    for (const written of branches) {
      const map = isSpecial(written) ? undefined : mapOf(written, state, settings);
      if (!map) continue;
      const { source } = map.owner;
      const branch: BranchCode = {
        ops: compileAll(written.actions, state.owner.source),
        placeOf: ({ at }) => ({ source, at }),
        compile: ({ actions }) => (actions.some((action) => isVoiding(action, state)) ? null : compileAll(actions, source)),
      };
      bound.push({ branch, rules: bind(map.part.rules, settings) });
    }
    return new KeyNode(bound, special('nil'));
  };
  return new LazyState(index, state.part.name, state.part.title, special('t'), buildRoot);
}

/** Many states may share one large map, so each builds its trie only when it is entered. */
class LazyState implements State {
  private built: KeyNode | undefined;

  constructor(
    readonly index: number,
    readonly name: string,
    readonly title: string | undefined,
    readonly hook: readonly Op[] | undefined,
    private readonly build: () => KeyNode,
  ) {}

  get root(): KeyNode {
    return (this.built ??= this.build());
  }
}

export function compile(method: Linked, surroundings: Surroundings): Program {
  const { definition, variables } = method;
  if (method.states.size === 0) throw new InputError(`${definition.source.path}: there is no state, so there is nothing to type with`);

  const declared = surroundings.settingsOf(definition).variables;
  const initialValues: (VariableValue | undefined)[] = [];
  for (const { name, value } of declared) initialValues[variables.of(name)] = value?.kind === 'symbol' ? null : value?.value;
  const charset = declared.find(({ name }) => name === 'candidates-charset')?.value;
  const filter = charset?.kind === 'symbol' && charset.value !== 'nil' ? surroundings.charset(charset.value) : undefined;
  const compiler = new ActionCompiler(method, filter, surroundings.asciiDigits);

  return {
    id: surroundings.id,
    title: definition.title ?? definition.declaration?.name ?? surroundings.id,
    states: [...method.states.values()].map((state, index) => compileState(state, index, compiler, surroundings.settingsOf(state.owner))),
    variables,
    initialValues,
    groupSizeSlot: variables.of('candidates-group-size'),
    modules: surroundings.modules,
    compile: (actions, { source, at }) => compiler.compile(actions.map((action) => ({ ...action, at })), source),
  };
}

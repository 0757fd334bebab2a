import { messageOf } from '../../base/diagnostic';
import { textOf } from '../../base/text';
import type { ModuleCandidate, ModuleInstance, ModuleView } from '../compiler/module';
import type { Op } from '../compiler/ops';
import type { Program, State, VariableValue } from '../compiler/program';
import { canonicalSpelling } from '../customization/word-notation';
import type { Composition } from './composition';
import { Fault, MAX_ACTIONS_PER_KEY } from './fault';
import type { KeyQueue } from './key-queue';
import type { Preedit } from './preedit';

/** How many characters before the preedit a module is shown. */
const REACH = 48;

/** What a module's call needs of a machine. */
interface Caller {
  readonly program: Program;
  readonly composition: Composition;
  readonly queue: KeyQueue;
  readonly state: State;
  readonly modules: Map<string, ModuleInstance>;
  peek(slot: number): VariableValue | undefined;
}

function candidatesIn(preedit: Preedit): ModuleCandidate[] {
  const candidates: ModuleCandidate[] = [];
  for (let from = 0, to; from < preedit.length; from = to) {
    const choice = preedit.choiceAt(from);
    to = preedit.runEnd(from);
    if (choice) candidates.push({ text: choice.list.items[choice.index]!, index: choice.index, from, to });
  }
  return candidates;
}

function textAround({
  surrounding,
  deletedBefore,
  committed,
}: Composition): Pick<ModuleView, 'textBefore' | 'canDelete'> {
  if (!surrounding) return {};
  const codes: number[] = [];
  for (let code; codes.length < REACH && (code = surrounding.before(deletedBefore + codes.length + 1)) !== undefined;)
    codes.push(code);
  // A deletion would pass over what this key has committed.
  return {
    textBefore: textOf([...codes.reverse(), ...committed]),
    canDelete: !surrounding.isReadOnly && committed.length === 0,
  };
}

function viewOf(caller: Caller): ModuleView {
  const { program, queue } = caller;
  const { preedit, cursor, isPrivate, mayRecall, ownWords } = caller.composition;
  const variables: Record<string, number | string> = { ...program.symbols };
  for (const [name, slot] of program.variables.entries()) {
    const value = caller.peek(slot);
    if (value !== undefined && value !== null) variables[name] = value;
  }
  const candidates = candidatesIn(preedit);
  return {
    method: program.id,
    variables,
    isPrivate,
    ...(mayRecall && { mayRecall }),
    ...(ownWords && { ownWord: (spelling: string) => ownWords.get(canonicalSpelling(spelling)) }),
    key: queue.keys[queue.head - 1],
    nextKey: queue.keys[queue.head],
    ...textAround(caller.composition),
    preedit: textOf(preedit.codes),
    cursor,
    state: caller.state.name,
    candidate: candidates.find(({ from, to }) => from < cursor && cursor <= to),
    candidates,
  };
}

export function callModule(caller: Caller, op: Op & { kind: 'call' }): readonly Op[] {
  const { composition, program, modules } = caller;
  const module = program.modules.get(op.module)!;
  composition.spend(MAX_ACTIONS_PER_KEY / module.callsPerKey);
  try {
    if (!modules.has(op.module)) modules.set(op.module, module.start());
    return program.compile(modules.get(op.module)!.call(op.function, viewOf(caller), op.args), op.place);
  } catch (error) {
    throw new Fault(`${op.function} of module ${op.module} failed`, op.place, messageOf(error));
  }
}

/** Tells the modules that the preedit is about to be committed, which it is whatever they do. */
export function announceCommit(caller: Caller): void {
  const { composition, program, modules } = caller;
  if (modules.size === 0 || composition.preedit.length === 0) return;
  for (const [name, instance] of modules) {
    try {
      instance.onCommit(() => {
        composition.spend(MAX_ACTIONS_PER_KEY / program.modules.get(name)!.callsPerKey);
        return viewOf(caller);
      });
    } catch (error) {
      composition.fault ??=
        error instanceof Fault ? error : new Fault(`onCommit of module ${name} failed`, undefined, messageOf(error));
    }
  }
}

import { join } from 'node:path';
import type { ModuleView } from '../../compiler/module';
import type { Runner } from '../adapter';
import type { ModuleArgument } from '../api';
import type { ModuleHost } from '../host';
import { Helper } from '../process/helper';
import type { Answer, Chore, Request } from './process';

const TIME_LIMIT_MS = 1000;

/** One life of a module's process. */
interface Life {
  readonly helper: Helper<Request>;
  readonly functions: ReadonlySet<string>;
  readonly chores: Chore[];
}

interface Store {
  readonly life: Life;
  readonly id: number;
  /** The data that this was first copied from, which holds the process while its context is open. */
  readonly root?: Store;
}

let lastId = 0;
const newest = new Map<string, Helper<Request>>();

/** Nobody closes a fork, so its data goes when the fork is collected. */
const collected = new FinalizationRegistry<Store>(({ life, id }) => {
  life.chores.push(['drop', id]);
  life.helper.release(id);
});

function newStore(life: Life, root?: Store): Store {
  const store = { life, id: ++lastId, root };
  collected.register(store, { life, id: store.id });
  return store;
}

/** Runs a user's module in a process of its own, since a thread would not contain a crash or a blocked system call. */
export class UserModule implements Runner<Store> {
  /** Each may take its whole time limit. */
  readonly callsPerKey = 10;
  private life: Life;
  private hasWarned = false;

  /** A method that is loaded again gets its module's latest version. */
  constructor(
    private readonly path: string,
    private readonly host: Pick<ModuleHost, 'env' | 'warn'>,
  ) {
    this.life = this.start();
    newest.get(path)?.retire();
    newest.set(path, this.life.helper);
  }

  exports(name: string): boolean {
    return this.life.functions.has(name);
  }

  create(): Store {
    if (!this.life.helper.isAlive) this.life = this.start();
    const store = newStore(this.life);
    this.life.helper.hold(store.id);
    return store;
  }

  copy(store: Store): Store {
    const copy = newStore(store.life, store.root ?? store);
    store.life.chores.push(['copy', store.id, copy.id]);
    return copy;
  }

  isLost({ life }: Store): boolean {
    return !life.helper.isAlive;
  }

  release({ life, id, root }: Store): void {
    life.helper.release(root?.id ?? id);
  }

  invoke({ life, id }: Store, name: string, view: ModuleView, args: readonly ModuleArgument[]): unknown {
    const request = { chores: life.chores.splice(0), store: id, name, view: { ...view, ownWord: undefined }, args };
    const { result, stray } = life.helper.ask<Answer>(request, TIME_LIMIT_MS);
    if (stray && !this.hasWarned) this.host.warn(`${stray}: the module threw an error outside any call`);
    this.hasWarned ||= Boolean(stray);
    return result;
  }

  private start(): Life {
    const helper = new Helper<Request>({
      script: join(__dirname, 'process.js'),
      env: this.host.env,
      output: 'inherit',
    });
    try {
      return { helper, functions: new Set(helper.ask<string[]>({ load: this.path }, TIME_LIMIT_MS)), chores: [] };
    } catch (error) {
      helper.end();
      throw error;
    }
  }
}

import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { InputError } from '../../base/diagnostic';
import { nearest } from '../../base/nearest';
import { dataPath } from '../../base/package-info';
import type { Steps } from '../../base/steps';
import type { Environment } from '../../base/xdg';
import { Catalog } from '../catalog/catalog';
import { Charsets } from '../catalog/charsets';
import { searchPath, userDirectories } from '../catalog/search-path';
import { type Translate, translator } from '../catalog/translation';
import { link } from '../compiler/link';
import type { Layer } from '../customization/settings';
import { type Definition, GLOBAL_ID, idOf } from '../definition/definition';
import { ModuleRegistry } from '../modules/registry';
import { Method, type MethodOrigin } from './method';

export class UnknownMethodError extends InputError {
  override readonly name: string = 'UnknownMethodError';
}

export function isPath(name: string): boolean {
  return name.includes('/') || /\.mimx?$/.test(name) || (!name.includes(':') && name !== GLOBAL_ID && existsSync(name));
}

/** Turns ids and files into methods, which are shared while someone holds them. */
export class Loader implements MethodOrigin {
  readonly catalog: Catalog;
  readonly charsets: Charsets;
  readonly modules: ModuleRegistry;
  readonly translate: Translate;
  readonly userDirectories: readonly string[];
  /** The customization, from strongest to weakest. */
  layers: readonly Layer[] = [];
  usesAsciiDigits: (id: string) => boolean = () => false;
  overlaysOf?: MethodOrigin['overlaysOf'];
  private readonly loaded = new Map<string, WeakRef<Method>>();

  constructor(env: Environment, directories: readonly string[] = searchPath(env)) {
    this.catalog = new Catalog(directories);
    this.charsets = new Charsets(this.catalog);
    this.modules = new ModuleRegistry(env);
    this.translate = translator(env);
    this.userDirectories = userDirectories(env);
  }

  /** Looks at the files again. Methods that are already loaded stay as they are. */
  refresh(): void {
    this.catalog.refresh();
    this.loaded.clear();
  }

  *load(id: string): Steps<Method> {
    const shared = this.loaded.get(id)?.deref();
    if (shared) return shared;
    const method = yield* this.fromDefinition(yield* this.read(id));
    this.loaded.set(id, new WeakRef(method));
    return method;
  }

  /** A method without its rules, which is cheap to keep and is enough for its settings. */
  *loadDeclarations(id: string): Steps<Method> {
    return yield* this.fromDefinition({ ...(yield* this.read(id)), parts: [], comments: [] });
  }

  *loadNamed(idOrPath: string): Steps<Method> {
    if (!isPath(idOrPath)) return yield* this.load(idOrPath.replace(/^mim:(?=.*:)/, ''));
    return yield* this.fromDefinition(yield* this.catalog.read(idOrPath));
  }

  *fromDefinition(definition: Definition): Steps<Method> {
    const { catalog } = this;
    const { declaration, source } = definition;
    // A file that is named by its path may include the files beside it.
    const neighbours = source.path.startsWith('<') ? undefined : new Catalog([resolve(source.path, '..')]);
    const linked = yield* link(definition, {
      *read(tags) {
        const entry = catalog.find(idOf(tags)) ?? neighbours?.find(idOf(tags));
        return entry && (yield* catalog.read(entry.path));
      },
      ids: () => catalog.entries().map(({ id }) => id),
    });
    const id = declaration ? idOf(declaration) : `t:${basename(source.path).replace(/\.mimx?$/, '')}`;
    return new Method(id, linked, id === GLOBAL_ID ? definition : yield* this.readGlobal(), this);
  }

  *read(id: string): Steps<Definition> {
    return id === GLOBAL_ID ? yield* this.readGlobal() : yield* this.catalog.read(this.pathOf(id));
  }

  /** A broken global.mim must not stop every method, so our own stands in for it. */
  *readGlobal(): Steps<Definition> {
    const own = dataPath('m17n', 'global.mim');
    try {
      return yield* this.catalog.read(this.catalog.find(GLOBAL_ID)?.path ?? own);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return yield* this.catalog.read(own);
    }
  }

  pathOf(id: string): string {
    const entry = this.catalog.find(id);
    if (entry) return entry.path;
    const ids = this.catalog.methods().map((other) => other.id);
    const word = id.toLowerCase().replace(/^.*:/, '');
    const sameWord = ids.filter((other) => other.toLowerCase().split(':').includes(word));
    const guesses = [...new Set([...nearest(id.replace(/^m17n:/, ''), ids, 5), ...sameWord])].slice(0, 5);
    const hint = guesses.length > 0 ? `Did you mean ${guesses.join(', ')}?` : '"ibus-mim list" shows all methods.';
    throw new UnknownMethodError(`there is no method ${id}. ${hint}`);
  }
}

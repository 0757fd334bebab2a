import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../../base/diagnostic';
import { builtPath } from '../../base/package-info';
import { howToInstall, packageName } from '../../base/packages';
import { dataHome, type Environment } from '../../base/xdg';
import type { Module, ModuleInstance } from '../compiler/module';
import type { Definition, ModuleDeclaration } from '../definition/definition';
import type * as Adapter from './adapter';
import { BUILT_IN } from './built-in';
import type { BuiltInFile, Lack, ModuleHost } from './host';
import type * as User from './user/runner';

type Missing = Lack & { readonly kind: 'missing'; readonly status: string };
type Found =
  | { readonly kind: 'user'; readonly path: string }
  | { readonly kind: 'built-in'; readonly path: string; readonly dependency: string | undefined }
  | Missing;

/** Stands in for a module that is missing. The method's rules work, and a call only says what is wanted. */
function standIn({ status }: Missing): Module {
  const instance: ModuleInstance = {
    call: () => [{ kind: 'status', text: status }],
    onCommit: () => undefined,
    fork: () => instance,
    stop: () => undefined,
  };
  return { callsPerKey: Infinity, start: () => instance };
}

/** Finds modules by name, in the user's folder or built in. A method can never name a path. */
export class ModuleRegistry {
  readonly directory: string;
  /** A front end sets these before it loads a method. As they are, they suit the library. */
  mayWait = true;
  progress: ModuleHost['progress'] = () => undefined;
  warn: ModuleHost['warn'] = () => undefined;

  constructor(private readonly env: Environment) {
    this.directory = join(dataHome(env), 'ibus-mim', 'modules');
  }

  /** Why the module cannot be used, if it cannot. Runs none of its code. */
  whyMissing(name: string): string | undefined {
    const found = this.find(name);
    return found.kind === 'missing' ? found.reason : undefined;
  }

  /** What a method lacks as to this module. Runs none of a user's code. */
  examine(name: string, method: string): Lack | undefined {
    const found = this.find(name);
    if (found.kind === 'missing') return found;
    return found.kind === 'built-in' ? (require(found.path) as BuiltInFile).examine?.(this.env, method) : undefined;
  }

  /** The definition, with the variables that its built-in modules bring. */
  withVariables(definition: Definition): Definition {
    const brought = definition.modules.flatMap(({ name }) => BUILT_IN.get(name)?.variables ?? []);
    return brought.length > 0 ? { ...definition, variables: [...definition.variables, ...brought] } : definition;
  }

  load({ name, functions }: ModuleDeclaration, method: string = ''): Module {
    const found = this.find(name);
    if (found.kind === 'missing') return standIn(found);
    const { adapt, inThisProcess } = require('./adapter') as typeof Adapter;
    const { env, mayWait, progress, warn } = this;
    try {
      if (found.kind === 'user') {
        const { UserModule } = require(builtPath('m17n', 'modules', 'user', 'runner.js')) as typeof User;
        return adapt(new UserModule(found.path, { env, warn }), functions);
      }
      const host = { env, mayWait, progress, warn, dependency: found.dependency };
      return adapt(inThisProcess((require(found.path) as BuiltInFile).create(host, method)), functions);
    } catch (error) {
      throw new InputError(`module ${name} failed to load: ${messageOf(error).split('\n')[0]}`);
    }
  }

  private find(name: string): Found {
    const absent = (reason: string, fix: string): Missing => ({
      kind: 'missing',
      reason,
      fix,
      status: `install module ${name}`,
    });
    if (!/^\w[\w.-]*$/.test(name)) {
      return absent(
        `module ${name} is not a plain name, and modules are never loaded by path`,
        `put the module in ${this.directory}, and have the method name it without a folder`,
      );
    }
    const path = ['.js', '.cjs', '.mjs']
      .map((ending) => join(this.directory, name + ending))
      .find((file) => existsSync(file));
    if (path) return { kind: 'user', path };
    const builtIn = BUILT_IN.get(name);
    if (!builtIn)
      return absent(
        `it needs module ${name}, which is not in ${this.directory}`,
        `put ${name}.js in ${this.directory}`,
      );
    const { file, needs } = builtIn;
    const dependency = needs?.find(this.env);
    if (dependency || !needs) return { kind: 'built-in', path: builtPath(file), dependency };
    return {
      kind: 'missing',
      reason: `module ${name} needs ${needs.complaint}`,
      fix: howToInstall([needs.package]),
      status: `install ${packageName(needs.package)}`,
    };
  }
}

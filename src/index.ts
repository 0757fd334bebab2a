import { searchPath } from './catalog/search-path';
import { InputMethod } from './library/input-method';
import { Loader } from './methods/loader';
import { Summarizer, type Summary } from './methods/summary';
import { sourceFromText } from './syntax/decode';
import { SourceError } from './syntax/diagnostic';
import { MAX_FILE_BYTES } from './syntax/limits';
import { readDefinition } from './syntax/read';
import { finish } from './syntax/steps';

export type { Finding } from './checker/format';
export { SettingError } from './customization/notation';
export type { Candidates } from './interpreter/context';
export { InputContext, type KeyResult, type SurroundingText } from './library/input-context';
export { InputMethod } from './library/input-method';
export { UnknownMethodError } from './methods/loader';
export type { SettingView as Setting } from './methods/setting-view';
export type { Summary as MethodSummary } from './methods/summary';
export type { MethodModule, ModuleAction, ModuleArgument, ModuleContext, ModuleFunction } from './modules/api';
export { MText } from './mtext/mtext';
export { CONTROL, type PropertyValue, type TextProperty } from './mtext/spans';
export { InputError } from './syntax/diagnostic';

export interface LoadOptions {
  /** The folders to find methods and includes in, first wins. By default those of the command line. */
  readonly searchPath?: readonly string[];
}

function loaderFor(options: LoadOptions): Loader {
  return new Loader(process.env, options.searchPath ?? searchPath(process.env));
}

export function listMethods(options: LoadOptions = {}): Summary[] {
  return new Summarizer(loaderFor(options)).all();
}

/** Loads a method by id, such as `hi:itrans`, or by its file's path. */
export function loadMethod(idOrPath: string, options: LoadOptions = {}): InputMethod {
  const loader = loaderFor(options);
  return new InputMethod(finish(loader.loadNamed(idOrPath)), loader);
}

/** Loads a method from `.mim` or `.mimx` text. */
export function parseMethod(text: string, options: LoadOptions = {}): InputMethod {
  const loader = loaderFor(options);
  const source = sourceFromText('<source>', text);
  if (Buffer.byteLength(text) > MAX_FILE_BYTES)
    throw new SourceError({ source, at: 0 }, `the text is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB`);
  return new InputMethod(finish(loader.fromDefinition(finish(readDefinition(source)))), loader);
}

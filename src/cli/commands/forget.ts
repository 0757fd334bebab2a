import { finish } from '../../base/steps';
import { forget, forgetSpelling } from '../../casual/learning/forget';
import { Loader } from '../../m17n/loading/loader';
import { printLines, warn } from '../io';
import { learningLanguageOf } from '../learned';

export function run({ method: name, spelling }: { method?: string; spelling?: string }): void {
  const method = name === undefined ? undefined : finish(new Loader(process.env).loadNamed(name));
  if (method && spelling !== undefined) {
    learningLanguageOf(method);
    const removed = forgetSpelling(process.env, method.id, spelling, warn);
    return printLines([
      ...removed.map((text) => `Removed ${text}`),
      `Forgot what ${method.id} learned for ${spelling}.`,
    ]);
  }
  const removed = forget(process.env, method?.id);
  printLines([
    ...removed.map((path) => `Removed ${path}`),
    `Forgot the choices made in ${method?.id ?? 'all methods'}.`,
  ]);
}

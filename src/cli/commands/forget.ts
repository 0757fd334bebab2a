import { finish } from '../../base/steps';
import { forget } from '../../casual/storage/choices';
import { Loader } from '../../m17n/loading/loader';
import { printLines } from '../io';

export function run({ method }: { method?: string }): void {
  const id = method === undefined ? undefined : finish(new Loader(process.env).loadNamed(method)).id;
  const removed = forget(process.env, id);
  printLines([...removed.map((path) => `Removed ${path}`), `Forgot the choices made in ${id ?? 'all methods'}.`]);
}

import { InputError } from '../../base/diagnostic';
import { install } from '../../tools/setup/install';
import { isDpkgsJob, layoutFor, type LayoutChoice } from '../../tools/setup/layout';
import { printLines } from '../io';

export function run(choice: LayoutChoice): void {
  if (isDpkgsJob(choice))
    return printLines(['The package has installed the desktop files already. Run "ibus-mim enable METHOD".']);
  const { lines, failure } = install(layoutFor(choice, process.env), process.env);
  printLines(lines);
  if (failure) throw new InputError(failure);
}

import { uninstall } from '../../desktop/install';
import { layoutFor, type LayoutChoice } from '../../desktop/layout';
import { printLines } from '../io';

export function run(choice: LayoutChoice): void {
  printLines(uninstall(layoutFor(choice, process.env), process.env));
}

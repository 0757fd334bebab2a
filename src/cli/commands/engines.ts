import { engineDescriptions, enginesXml } from '../../ibus/engine-list';
import { Loader } from '../../methods/loader';
import { print } from '../io';

export function run(): void {
  print(enginesXml(engineDescriptions(new Loader(process.env))));
}

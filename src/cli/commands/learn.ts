import { InputError } from '../../base/diagnostic';
import { finish } from '../../base/steps';
import { learnTexts } from '../../casual/learning/learn-texts';
import { printLines, warn } from '../io';
import { learningLanguageOf } from '../learned';
import { withSettings } from '../open-settings';

export function run({ method: name, files }: { method: string; files: string[] }): Promise<void> {
  return withSettings(async (client) => {
    const method = finish(client.customizer.loader.loadNamed(name));
    const { id } = method;
    const language = learningLanguageOf(method);
    const { value } = await client.current(method, client.customizer.view(method, 'remember'));
    if (value !== '1')
      throw new InputError(`${id} keeps nothing in a file until you allow it: ibus-mim config set ${id} remember 1`);
    const [all, fresh] = learnTexts({ method: id, language, env: process.env, warn }, files);
    printLines([`Words read: ${all}. New to ${id}: ${fresh}.`]);
  });
}

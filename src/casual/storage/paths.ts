import { join } from 'node:path';
import { builtPath, dataPath } from '../../base/package-info';
import { cacheHome, type Environment } from '../../base/xdg';

export const letterTablePath = (code: string): string => dataPath('casual', `${code}.txt`);

/** The build makes these. */
export const englishPath = (): string => builtPath('casual', 'models', 'english.txt');
export const shippedModelPath = (code: string): string => builtPath('casual', 'models', `${code}.model`);

/** What the dictionaries on this system add to a shipped model. */
export const cachedModelPath = (code: string, env: Environment): string =>
  join(cacheHome(env), 'ibus-mim', 'casual', `${code}.model`);

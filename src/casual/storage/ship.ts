// Makes the models that come with the program. The build runs this.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { stampOf } from '../../base/files';
import { builtPath } from '../../base/package-info';
import type { Environment } from '../../base/xdg';
import { findWordList } from '../dictionary/find';
import { readWords } from '../dictionary/read-words';
import { buildEnglish } from '../model/build-english';
import { buildModel } from '../model/build-model';
import { everydayPaths } from '../model/everyday';
import { wordTablePath } from '../model/word-table';
import { LANGUAGES } from '../script/languages';
import { packModel, SHIPPED } from './model-file';
import { englishPath, shippedModelPath } from './paths';
import { replaceFile } from './replace-file';

/** The code that decides a model's bytes. */
const BUILDERS = ['dictionary', 'model', 'script', 'storage'];

/** `store` keeps them from one build to the next, since they take half a minute. */
export function shipModels(store: string, pronunciations: Readonly<Record<string, string>>, env: Environment): void {
  const builders = createHash('sha1');
  for (const folder of BUILDERS.map((name) => builtPath('casual', name)))
    for (const name of readdirSync(folder).sort()) builders.update(readFileSync(join(folder, name)));
  const ship = (path: string, inputs: readonly (string | Buffer)[], make: () => Buffer): void => {
    const digest = inputs.reduce((hash, input) => hash.update(input), builders.copy()).digest('hex');
    const kept = join(store, basename(path), digest);
    if (!existsSync(kept)) {
      rmSync(dirname(kept), { recursive: true, force: true });
      replaceFile(kept, make());
    }
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, readFileSync(kept));
  };
  ship(englishPath(), [JSON.stringify(pronunciations)], () => buildEnglish(pronunciations));
  for (const language of LANGUAGES) {
    const { code } = language;
    const list = findWordList(language, env);
    const tables = [wordTablePath(code), ...everydayPaths(code)].map((path) => readFileSync(path));
    ship(shippedModelPath(code), [...tables, list ? stampOf(list.files[0]!) : ''], () =>
      packModel(buildModel(language, list ? readWords(list, language, env) : []), SHIPPED),
    );
  }
}

import { InputError } from '../../base/diagnostic';
import { howToInstall, NEEDS } from '../../base/packages';
import { finish } from '../../base/steps';
import type { Environment } from '../../base/xdg';
import { lettersInFile } from '../../m17n/languages/scripts';
import type { Loader } from '../../m17n/loading/loader';
import type { Connection } from '../../service/bus/connection';
import { globalEngine } from '../../service/ibus/link';
import { Fonts, installCommand, lettersOf, type MissingFont, scriptsOf } from '../desktop/fonts';
import { methodOfEngine, ownMethods } from '../desktop/own-methods';
import { fail, pass, type Verdict } from './verdict';

function missingFor(id: string, loader: Loader, fonts: Fonts): MissingFont[] {
  try {
    const method = finish(loader.load(id));
    return fonts.missingFor(lettersOf(method, finish(method.prepare())));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Fails only for methods that the user types with. Few people have fonts for all the others, or need them. */
export async function checkFonts(loader: Loader, ibus: Connection | undefined, env: Environment): Promise<Verdict> {
  const fonts = Fonts.installed(env);
  if (!fonts) return pass(`not checked, since fc-list does not run (${howToInstall([NEEDS.fontconfig])})`);
  const { catalog } = loader;
  const selected = methodOfEngine(await (ibus && globalEngine(ibus).catch(() => undefined)), catalog);
  const used = [...new Set([...(selected ? [selected] : []), ...ownMethods(catalog).ids])];
  const lacking = used
    .map((id) => ({ id, missing: missingFor(id, loader, fonts) }))
    .filter(({ missing }) => missing.length > 0);
  if (lacking.length > 0)
    return fail(
      lacking.map(({ id, missing }) => `no font has the ${scriptsOf(missing)} letters that ${id} types`).join('\n'),
      installCommand(lacking.flatMap(({ missing }) => missing)),
    );
  const unused = catalog.methods().flatMap(({ path }) => fonts.missingFor(lettersInFile(path)));
  if (unused.length === 0) return pass('installed for the scripts of all methods');
  return pass(`only methods that you do not use lack one: ${scriptsOf(unused)} (${installCommand(unused)})`);
}

import { languageTags } from '../../base/gettext';
import { localName } from '../../m17n/languages/names';
import { languageName } from '../../m17n/loading/language-name';

/** "Hindi itrans" for `hi:itrans`, with the language's name in the user's own. */
export function methodName(id: string): string {
  const [language = 't', name = ''] = id.split(/:(.*)/s);
  if (language === 't') return name;
  const local = languageTags().length > 0 ? localName('language', language.replace(/[-_].*/, '')) : undefined;
  return `${local ?? languageName(language)} ${name}`;
}

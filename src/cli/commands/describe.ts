import { printable } from '../../m17n/checker/format';
import { languageName } from '../../m17n/loading/language-name';
import type { SettingView } from '../../m17n/loading/setting-view';
import { printJson, printLines } from '../io';
import { type MethodArguments, openMethod } from '../open-method';
import { table } from '../table';

const indented = (text: string, indent: string): string[] =>
  text.trim() === ''
    ? []
    : text
        .trimEnd()
        .split('\n')
        .map((line) => (indent + line).trimEnd());

export function shown({ type, value }: Pick<SettingView, 'type' | 'value'>): string {
  return type === 'string' ? JSON.stringify(value) : value || (type === 'keys' ? '(no keys)' : '(unset)');
}

function describeSetting(view: SettingView): string[] {
  const { name, type, status, valid, description } = view;
  const facts = [
    type,
    status,
    ...(view.default === view.value ? [] : [`default ${shown({ type, value: view.default })}`]),
    ...(valid.length > 0 ? [`one of ${valid.join(', ')}`] : []),
  ];
  return [`  ${name} = ${shown(view)}  (${facts.join('; ')})`, ...indented(description, '      ')];
}

export function run(args: MethodArguments & { json?: boolean }): void {
  const { method, customizer } = openMethod(args);
  const { id, title, definition, linked } = method;
  const { loader } = customizer;
  const views = customizer.views(method);
  const [variables, commands, options] = (['variables', 'commands', 'options'] as const).map((kind) =>
    views.filter((view) => view.kind === kind),
  );
  const lacking = definition.modules.map(({ name }) => loader.modules.whyMissing(name)).find(Boolean);
  const language = definition.declaration?.language ?? 't';
  const description = loader.translate(definition.description);
  const file = definition.source.path;
  const states = [...linked.states.keys()];
  if (args.json)
    return printJson({
      id,
      language,
      title,
      description,
      file,
      available: true,
      lacking,
      states,
      variables,
      commands,
      options,
    });

  const section = (heading: string, settings: readonly SettingView[] = []): string[] =>
    settings.length > 0 ? ['', heading, ...settings.flatMap(describeSetting)] : [];
  const rules = [...customizer.rules.of(id)];
  const words = customizer.words.of(id).size;
  const heading = [`${id}  ${title}  (${languageName(language)})`, file, ...(lacking ? [`lacking: ${lacking}`] : [])];
  printLines(
    [
      ...heading,
      '',
      ...indented(description, ''),
      ...section('Variables', variables),
      ...section('Commands', commands),
      ...section('Options', options),
      ...(rules.length > 0 ? ['', 'Your own rules', ...table(rules).map((line) => `  ${line}`)] : []),
      ...(words > 0 ? ['', `Your own words: ${words}, which "ibus-mim word list ${id}" shows`] : []),
    ].map(printable),
  );
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lastingCommand } from '../../base/own-command';
import { builtPath, dataPath, PACKAGE_ROOT, packageForm, packageVersion } from '../../base/package-info';
import type { Environment } from '../../base/xdg';
import { escapeAttribute, xmlElement } from '../../base/xml-text';
import { searchPath } from '../../m17n/catalog/search-path';
import { BUS_NAME, GLOBAL_SCHEMA } from '../../service/names';
import { componentPath, type Layout } from './layout';
import { dbusCommand, desktopCommand, environmentValue, shellCommand, systemdCommand } from './quoting';

export const COMPONENT_FILE = 'mim.xml';

export function schemaDirectory({ share }: Layout): string {
  return join(share, 'glib-2.0', 'schemas');
}

/** It lies outside the package, which nvm may remove together with its Node. */
const launcherPath = ({ share }: Layout): string => join(share, 'ibus-mim', 'launch.sh');

/** A package that is itself staged under `destdir` will be found without it. */
function atRunTime({ destdir }: Layout, path: string): string {
  return destdir && path.startsWith(`${destdir}/`) ? path.slice(destdir.length) : path;
}

function command(layout: Layout, ...args: string[]): string[] {
  return lastingCommand(args, launcherPath(layout)).map((word) => atRunTime(layout, word));
}

/** IBus lists the engines again when one of these changes. It expands `~` for each user. */
function observedPaths(layout: Layout, env: Environment): string[] {
  const { scope, destdir } = layout;
  const forAnyUser = [
    '~/.m17n.d',
    '~/.local/share/m17n',
    '/usr/local/share/m17n',
    '/usr/share/m17n',
    atRunTime(layout, dataPath('m17n')),
  ];
  return [...new Set([...forAnyUser, ...(scope === 'system' || destdir ? [] : searchPath(env))])];
}

function component(layout: Layout, env: Environment): string {
  const values: Readonly<Record<string, string>> = {
    VERSION: packageVersion(),
    DAEMON: escapeAttribute(shellCommand(command(layout, 'daemon', '--ibus'))),
    ENGINES: escapeAttribute(shellCommand(command(layout, 'engines'))),
    PATHS: observedPaths(layout, env)
      .map((path) => xmlElement('path', path))
      .join('\n    '),
  };
  return readFileSync(dataPath('mim.xml.in'), 'utf8').replace(/@([A-Z]+)@/g, (_, name: string) => values[name]!);
}

/** The shipped files run `ibus-mim` from PATH, which IBus and systemd may not share with the user's shell. */
function withCommand(path: string, line: string): string {
  return readFileSync(path, 'utf8').replace(/^(Exec|ExecStart)=.*$/m, (_, key: string) => `${key}=${line}`);
}

/** What an installation consists of, by path. */
export function desktopFiles(layout: Layout, env: Environment): Map<string, string> {
  const { share, components, units, environmentFile } = layout;
  const copy = (...parts: string[]): string => readFileSync(dataPath(...parts), 'utf8');
  const schema = `${GLOBAL_SCHEMA}.gschema.xml`;
  const metainfo = `${BUS_NAME}.metainfo.xml`;
  const files = new Map([
    [join(components, COMPONENT_FILE), component(layout, env)],
    [join(schemaDirectory(layout), schema), copy('schemas', schema)],
    [
      join(share, 'dbus-1', 'services', `${BUS_NAME}.service`),
      withCommand(dataPath('dbus', `${BUS_NAME}.service`), dbusCommand(command(layout, 'daemon'))),
    ],
    [join(share, 'dbus-1', 'interfaces', `${BUS_NAME}.xml`), copy('dbus', `${BUS_NAME}.xml`)],
    [
      join(units, 'ibus-mim.service'),
      withCommand(join(PACKAGE_ROOT, 'systemd', 'ibus-mim.service'), systemdCommand(command(layout, 'daemon'))),
    ],
    [
      join(share, 'applications', 'ibus-setup-mim.desktop'),
      withCommand(builtPath('ibus-setup-mim.desktop'), desktopCommand(command(layout, 'preferences'))),
    ],
    [join(share, 'metainfo', metainfo), readFileSync(builtPath(metainfo), 'utf8')],
    [join(share, 'icons', 'hicolor', 'scalable', 'apps', 'ibus-mim.svg'), copy('ibus-mim.svg')],
    [join(share, 'man', 'man1', 'ibus-mim.1'), copy('ibus-mim.1')],
    [join(share, 'bash-completion', 'completions', 'ibus-mim'), copy('completion.bash')],
  ]);
  if (packageForm() === 'npm') files.set(launcherPath(layout), copy('launch.sh'));
  if (environmentFile)
    files.set(
      environmentFile,
      `# Written by "ibus-mim install". IBus has no per-user folder for components.\nIBUS_COMPONENT_PATH=${environmentValue(componentPath(components, env))}\n`,
    );
  return files;
}

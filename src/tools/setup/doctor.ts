import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describeDiagnostic, type Diagnostic, messageOf, SourceError } from '../../base/diagnostic';
import { readSource } from '../../base/files';
import { dataPath } from '../../base/package-info';
import { howToInstall, NEEDS } from '../../base/packages';
import { readText } from '../../base/read-text';
import type { Environment } from '../../base/xdg';
import { methodFiles } from '../../m17n/catalog/catalog';
import { userDirectories } from '../../m17n/catalog/search-path';
import { checkNamed } from '../../m17n/checker/check';
import { readConfig } from '../../m17n/customization/config-mic';
import { Loader } from '../../m17n/loading/loader';
import { configPath } from '../../service/api/stored-settings';
import { logPath, type LogRecord } from '../../service/daemon/log';
import { gio } from '../../service/gio/bindings';
import { installedSchema } from '../../service/gio/gsettings-store';
import { mendBindings } from '../../service/gio/mending';
import { GLOBAL_SCHEMA, METHOD_SCHEMA } from '../../service/names';
import { checkAltGr } from './alt-gr';
import { checkComponent, checkIBus, connectToIBus } from './component-check';
import { checkFonts } from './font-check';
import { checkModules } from './module-check';
import { checkPasswords } from './password-check';
import { shellCommand } from './quoting';
import { missingToolkitVariables } from './toolkit-variables';
import { type Examination, fail, pass, type Verdict } from './verdict';

const RECENT_MS = 24 * 60 * 60 * 1000;
const MAX_SHOWN = 5;
const INSTALL = 'ibus-mim install';

function checkNode(): Verdict {
  return parseInt(process.versions.node) >= 20
    ? pass(process.version)
    : fail(`${process.version} is too old`, 'install Node 20 or later, then ibus-mim again');
}

function checkBindings(): Verdict {
  try {
    gio();
    return pass('GIO loads');
  } catch (error) {
    return fail(messageOf(error).replace(/\. To get it: .*/, ''), mendBindings());
  }
}

function checkDatabase(loader: Loader, env: Environment): Verdict {
  const ours = [...userDirectories(env), dataPath('m17n')];
  const directory = loader.catalog.directories.find(
    (path) => !ours.includes(path) && existsSync(join(path, 'global.mim')),
  );
  return directory
    ? pass(`${methodFiles(directory).length} files in ${directory}`)
    : fail('it is not on the search path, so there are few methods', howToInstall([NEEDS.database]));
}

function checkSchema(): Verdict {
  if (installedSchema(GLOBAL_SCHEMA) && installedSchema(METHOD_SCHEMA)) return pass('installed');
  return fail('not installed, or that of an older release, so the gsettings command cannot see every key', INSTALL);
}

function checkLog(env: Environment): Verdict {
  const path = logPath(env);
  const records = `${readText(`${path}.1`)}${readText(path)}`.split('\n').flatMap((line) => {
    try {
      return JSON.parse(line) as LogRecord;
    } catch {
      return [];
    }
  });
  const recent = (wanted: string): string[] => [
    ...new Set(
      records
        .filter((record) => record?.level === wanted && Date.now() - Date.parse(record.time) < RECENT_MS)
        .map(({ msg }) => msg),
    ),
  ];
  const [errors, warnings] = [recent('error'), recent('warn')];
  if (errors.length > 0)
    return fail(
      [`errors in the last day, in ${path}`, ...errors.slice(-MAX_SHOWN)].join('\n'),
      `mend what they name, then: ${shellCommand(['rm', '-f', path, `${path}.1`])}`,
    );
  return pass(
    [
      `no errors in the last day${warnings.length > 0 ? `, but warnings in ${path}` : ''}`,
      ...warnings.slice(-MAX_SHOWN),
    ].join('\n'),
  );
}

function checkToolkits(env: Environment): Verdict {
  const missing = missingToolkitVariables(env);
  if (missing.length === 0) return pass('GTK_IM_MODULE, QT_IM_MODULE and XMODIFIERS suit this session');
  const now = missing
    .map((assignment) => assignment.split('=')[0]!)
    .map((name) => `${name} is ${env[name] || 'not set'}`);
  return fail(now.join(', '), `echo 'export ${missing.join(' ')}' >> ~/.profile, then log out and in again`);
}

function configProblems(path: string): readonly Diagnostic[] {
  try {
    return existsSync(path) ? readConfig(readSource(path)).diagnostics : [];
  } catch (error) {
    if (error instanceof SourceError) return [error.diagnostic];
    throw error;
  }
}

function checkOwnFiles(loader: Loader, env: Environment): Verdict {
  const files = userDirectories(env).flatMap(methodFiles);
  const errors = [...files.flatMap((file) => checkNamed(file, loader)), ...configProblems(configPath(env))].filter(
    ({ severity }) => severity === 'error',
  );
  if (errors.length === 0) return pass(`${files.length} files, no errors`);
  const broken = files.filter((file) => errors.some(({ source }) => source.path === file));
  return fail(
    errors.slice(0, MAX_SHOWN).map(describeDiagnostic).join('\n'),
    shellCommand(broken.length > 0 ? ['ibus-mim', 'check', ...broken] : ['editor', errors[0]!.source.path]),
  );
}

export async function examine(env: Environment): Promise<Examination[]> {
  const loader = new Loader(env);
  const bindings = checkBindings();
  const connection = await connectToIBus(env);
  const needsBindings = fail('cannot be checked without node-gtk', mendBindings());
  const verdicts: Record<string, Verdict> = {
    node: checkNode(),
    'node-gtk': bindings,
    'm17n-db': checkDatabase(loader, env),
    schema: bindings.ok ? checkSchema() : needsBindings,
    'ibus-daemon': checkIBus(connection, env),
    component: await checkComponent(connection, env),
    log: checkLog(env),
    toolkits: checkToolkits(env),
    passwords: checkPasswords(env),
    ...(bindings.ok && { altgr: checkAltGr(loader, env) }),
    modules: checkModules(loader),
    fonts: await checkFonts(loader, connection, env),
    'your methods': checkOwnFiles(loader, env),
  };
  connection?.close();
  return Object.entries(verdicts).map(([name, verdict]) => ({ name, ...verdict }));
}

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describeDiagnostic, type Diagnostic, messageOf, SourceError } from '../../base/diagnostic';
import { readSource } from '../../base/files';
import { findProgram } from '../../base/find-program';
import { dataPath } from '../../base/package-info';
import { howToInstall, NEEDS } from '../../base/packages';
import { readText } from '../../base/read-text';
import { dataHome, type Environment } from '../../base/xdg';
import { methodFiles } from '../../m17n/catalog/catalog';
import { userDirectories } from '../../m17n/catalog/search-path';
import { checkNamed } from '../../m17n/checker/check';
import { readConfig } from '../../m17n/customization/config-mic';
import { Loader } from '../../m17n/loading/loader';
import { configPath } from '../../service/api/stored-settings';
import { Connection } from '../../service/bus/connection';
import { OWN_METHOD } from '../../service/daemon/links';
import { logPath, type LogRecord } from '../../service/daemon/log';
import { gio } from '../../service/gio/bindings';
import { installedSchema } from '../../service/gio/gsettings-store';
import { mendBindings } from '../../service/gio/mending';
import { ibusAddresses } from '../../service/ibus/address';
import { environmentOfIBus } from '../../service/ibus/environment';
import { isListed } from '../../service/ibus/link';
import { BUS_NAME, GLOBAL_SCHEMA, METHOD_SCHEMA } from '../../service/names';
import { checkAltGr } from './alt-gr';
import { COMPONENT_FILE } from './files';
import { checkFonts } from './font-check';
import { componentPath, SYSTEM_COMPONENTS } from './layout';
import { checkModules } from './module-check';
import { shellCommand } from './quoting';
import { hiddenByCache } from './system-cache';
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

async function checkComponent(connection: Connection | undefined, env: Environment): Promise<Verdict> {
  if (connection && (await isListed(connection, OWN_METHOD))) return pass('ibus-daemon lists the mim: engines');
  // ibus-daemon's own environment decides where it looks, and may differ from this shell's.
  const theirs = environmentOfIBus(env, ibusAddresses(env)[0]) ?? env;
  const searched = theirs.IBUS_COMPONENT_PATH?.split(':') ?? [SYSTEM_COMPONENTS];
  const candidates = [
    ...searched,
    join(dataHome(env), 'ibus', 'component'),
    ...componentPath(SYSTEM_COMPONENTS, env).split(':'),
  ];
  const directory = candidates.find((path) => readText(join(path, COMPONENT_FILE)).includes(BUS_NAME));
  if (!directory)
    return fail(`there is no ${COMPONENT_FILE} in ${searched.join(' or ')}`, `${INSTALL} && ibus restart`);
  if (searched.includes(directory)) {
    const hidden = connection && hiddenByCache(directory);
    if (hidden) return fail(hidden.cause, hidden.fix);
    return connection
      ? fail(
          `ibus-daemon has not read ${join(directory, COMPONENT_FILE)}, or it names a program that has moved`,
          `${INSTALL} && ibus restart`,
        )
      : pass(`in ${directory}`);
  }
  const assignment = `IBUS_COMPONENT_PATH=${shellCommand([componentPath(directory, theirs)])}`;
  return fail(
    `it is in ${directory}, but ibus-daemon's IBUS_COMPONENT_PATH is ${theirs.IBUS_COMPONENT_PATH ?? 'not set'}`,
    `log out and in again, or run: export ${assignment} && ibus write-cache && ibus-daemon -drx`,
  );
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

async function connectToIBus(env: Environment): Promise<Connection | undefined> {
  const [address] = ibusAddresses(env);
  return address ? Connection.open(address).catch(() => undefined) : undefined;
}

export async function examine(env: Environment): Promise<Examination[]> {
  const loader = new Loader(env);
  const bindings = checkBindings();
  const connection = await connectToIBus(env);
  const needsBindings = fail('cannot be checked without node-gtk', mendBindings());
  const notRunning = findProgram('ibus-daemon', env)
    ? fail('it is not running in this session', 'ibus-daemon -drx')
    : fail('it is not installed', howToInstall([NEEDS.ibus]));
  const verdicts: Record<string, Verdict> = {
    node: checkNode(),
    'node-gtk': bindings,
    'm17n-db': checkDatabase(loader, env),
    schema: bindings.ok ? checkSchema() : needsBindings,
    'ibus-daemon': connection ? pass('running') : notRunning,
    component: await checkComponent(connection, env),
    log: checkLog(env),
    toolkits: checkToolkits(env),
    ...(bindings.ok && { altgr: checkAltGr(loader, env) }),
    modules: checkModules(loader),
    fonts: await checkFonts(loader, connection, env),
    'your methods': checkOwnFiles(loader, env),
  };
  connection?.close();
  return Object.entries(verdicts).map(([name, verdict]) => ({ name, ...verdict }));
}

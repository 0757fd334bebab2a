import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../base/diagnostic';
import { systemMessage } from '../../base/files';
import { howToInstall, type Need, NEEDS } from '../../base/packages';
import type { Environment } from '../../base/xdg';
import { desktopFiles, schemaDirectory } from './files';
import { componentPath, type Layout } from './layout';
import { shellCommand } from './quoting';
import { hiddenByCache, SYSTEM_CACHE } from './system-cache';

/** What `install` made, so that `uninstall` removes that and nothing else. */
interface Manifest {
  readonly version: 1;
  readonly files: readonly string[];
  readonly directories: readonly string[];
}

const manifestPath = ({ share }: Layout): string => join(share, 'ibus-mim', 'installed.json');
const staged = ({ destdir }: Layout, path: string): string => (destdir ? join(destdir, path) : path);

function readManifest(layout: Layout): Manifest | undefined {
  const path = staged(layout, manifestPath(layout));
  if (!existsSync(path)) return undefined;
  try {
    const manifest = JSON.parse(readFileSync(path, 'utf8')) as Manifest;
    if (manifest.version === 1 && Array.isArray(manifest.files) && Array.isArray(manifest.directories)) return manifest;
  } catch {
    // Reported below, like any other content that we did not write.
  }
  throw new InputError(`${path} is damaged; remove it, and run "ibus-mim install" again`);
}

function explaining<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const hint = (error as NodeJS.ErrnoException).code === 'EACCES' ? '; use sudo, or --user' : '';
    throw new InputError(`cannot ${verb} ${path}: ${systemMessage(error)}${hint}`);
  }
}

/** Runs a tool that keeps a cache of installed files, and says so if it could not. */
function refresh(words: readonly string[], need: Need, env: Environment): string[] {
  const { error, status, stderr } = spawnSync(words[0]!, words.slice(1), { env, encoding: 'utf8', timeout: 60_000 });
  if (status === 0) return [];
  const missing = (error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT';
  return [
    `warning: "${shellCommand(words)}" failed: ${missing ? `it is not installed (${howToInstall([need])})` : (error?.message ?? stderr.trim())}`,
  ];
}

function compileSchemas(layout: Layout, env: Environment): string[] {
  const directory = schemaDirectory(layout);
  if (!existsSync(directory)) return [];
  if (readdirSync(directory).some((name) => name.endsWith('.gschema.xml')))
    return refresh(['glib-compile-schemas', directory], NEEDS.schemaCompiler, env);
  rmSync(join(directory, 'gschemas.compiled'), { force: true });
  return [];
}

/** IBus's cache does not notice a change of IBUS_COMPONENT_PATH. */
function refreshRegistry(layout: Layout, env: Environment): string[] {
  if (layout.scope === 'system')
    return refresh(['ibus', 'write-cache', '--system'], NEEDS.ibus, { ...env, IBUS_COMPONENT_PATH: undefined });
  return refresh(['ibus', 'write-cache'], NEEDS.ibus, {
    ...env,
    IBUS_COMPONENT_PATH: componentPath(layout.components, env),
  });
}

function nextSteps(layout: Layout, env: Environment): string[] {
  if (layout.destdir)
    return [
      `Staged in ${layout.destdir}. The package must run glib-compile-schemas and "ibus write-cache --system" when it is installed.`,
    ];
  const assignment = `IBUS_COMPONENT_PATH=${shellCommand([componentPath(layout.components, env)])}`;
  const first = {
    system: ['  1. Go on as yourself, without sudo.'],
    user: [
      '  1. Log out and in again. If systemd does not start your session, first add this line to ~/.profile:',
      `       export ${assignment}`,
    ],
    prefix: ['  1. Start ibus-daemon with this in its environment:', `       export ${assignment}`],
  }[layout.scope];
  return [
    'Next:',
    ...first,
    '  2. Run "ibus-mim enable METHOD", with one from "ibus-mim list". Coming from ibus-m17n, run "ibus-mim migrate".',
    '  3. If typing does not work, run "ibus-mim doctor".',
  ];
}

function missingFolders(layout: Layout, path: string): string[] {
  const folder = dirname(path);
  return folder === '/' || existsSync(staged(layout, folder)) ? [] : [folder, ...missingFolders(layout, folder)];
}

export interface Installed {
  /** What to tell the user. */
  readonly lines: readonly string[];
  /** Why IBus will not see what was written, and the cure. */
  readonly failure?: string;
}

export function install(layout: Layout, env: Environment, systemCache: string = SYSTEM_CACHE): Installed {
  const files = desktopFiles(layout, env);
  const earlier = readManifest(layout);
  // Left behind, a system cache that we made would hide components that users install later.
  const cache = layout.scope === 'system' && !layout.destdir && !existsSync(systemCache) ? [systemCache] : [];
  const directories = new Set([
    ...(earlier?.directories ?? []),
    ...cache.flatMap((path) => missingFolders(layout, path)),
  ]);
  const write = (path: string, content: () => string): void =>
    explaining('write', staged(layout, path), () => {
      const missing = missingFolders(layout, path);
      mkdirSync(staged(layout, dirname(path)), { recursive: true });
      for (const directory of missing) {
        directories.add(directory);
        // Root's umask must not hide the files from the users that they are for.
        if (layout.scope !== 'user') chmodSync(staged(layout, directory), 0o755);
      }
      writeFileSync(staged(layout, path), content());
      chmodSync(staged(layout, path), 0o644);
    });
  const manifest = (): string =>
    `${JSON.stringify({ version: 1, files: [...new Set([...(earlier?.files ?? []), ...files.keys(), ...cache])], directories: [...directories] }, null, 2)}\n`;

  // Written first too, so that an installation that fails halfway can be removed.
  write(manifestPath(layout), manifest);
  for (const [path, content] of files) write(path, () => content);
  write(manifestPath(layout), manifest);
  const warnings = layout.destdir ? [] : [...compileSchemas(layout, env), ...refreshRegistry(layout, env)];
  const hidden = layout.destdir ? undefined : hiddenByCache(layout.components, systemCache);
  const lines = ['Installed:', ...[...files.keys()].map((path) => `  ${staged(layout, path)}`), ...warnings];
  // Who chooses a prefix starts ibus-daemon by hand, and can give it the flag.
  if (hidden?.isInForce && layout.scope === 'user')
    return { lines, failure: `these files cannot work: ${hidden.cause}.\nTo type, ${hidden.fix}` };
  if (hidden) lines.push(`warning: ${hidden.cause}. If the engines are not listed, ${hidden.fix}`);
  return { lines: [...lines, '', ...nextSteps(layout, env)] };
}

export function uninstall(layout: Layout, env: Environment): string[] {
  const manifest = readManifest(layout);
  if (!manifest)
    return [`Nothing is installed in ${staged(layout, layout.share)}. Give uninstall the flags that install had.`];
  for (const path of [...manifest.files, manifestPath(layout)].map((file) => staged(layout, file)))
    explaining('remove', path, () => rmSync(path, { force: true }));
  const hasCache = layout.scope !== 'system' || existsSync(SYSTEM_CACHE);
  const warnings = layout.destdir
    ? []
    : [...compileSchemas(layout, env), ...(hasCache ? refreshRegistry(layout, env) : [])];
  for (const directory of manifest.directories
    .map((path) => staged(layout, path))
    .sort()
    .reverse()) {
    if (existsSync(directory) && readdirSync(directory).length === 0)
      explaining('remove', directory, () => rmdirSync(directory));
  }
  return [
    'Removed:',
    ...manifest.files.map((path) => `  ${staged(layout, path)}`),
    ...warnings,
    '',
    'Your settings and methods are kept. Run "ibus restart" to finish.',
  ];
}

import { statSync } from 'node:fs';
import { join } from 'node:path';
import { lastingCommand } from '../../base/own-command';
import { PACKAGE_ROOT, packageForm } from '../../base/package-info';
import { readText } from '../../base/read-text';
import { namesIn } from '../../m17n/catalog/method-files';
import { BUS_NAME } from '../../service/names';
import { SYSTEM_COMPONENTS } from './layout';
import { shellCommand } from './quoting';

/** While this is up to date, ibus-daemon reads neither the user's cache nor IBUS_COMPONENT_PATH. */
export const SYSTEM_CACHE = '/var/cache/ibus/bus/registry';
const SHARED_FOLDER = '/opt/ibus-mim';

export interface Hidden {
  readonly cause: string;
  readonly fix: string;
  /** False while the cache is out of date, which lasts until the next update of any engine. */
  readonly isInForce: boolean;
}

const changedAt = (path: string): number | undefined => statSync(path, { throwIfNoEntry: false })?.mtimeMs;

/** Root lists the engines each time that it writes the cache, so a tarball first leaves the user's own folder. */
function installForEveryone(): string {
  if (packageForm() !== 'tarball' || statSync(PACKAGE_ROOT).uid === 0)
    return shellCommand(['sudo', ...lastingCommand(['install'], '')]);
  return `${shellCommand(['sudo', 'cp', '-rT', PACKAGE_ROOT, SHARED_FOLDER])} && sudo ${SHARED_FOLDER}/bin/ibus-mim install`;
}

/** Why a component in this folder goes unseen, and what to do, if the system has a cache that lacks ours. */
export function hiddenByCache(components: string, cache: string = SYSTEM_CACHE): Hidden | undefined {
  const writtenAt = changedAt(cache);
  if (components === SYSTEM_COMPONENTS || writtenAt === undefined || readText(cache).includes(`${BUS_NAME}\0`))
    return undefined;
  const sources = ['', ...namesIn(SYSTEM_COMPONENTS)].map((name) => join(SYSTEM_COMPONENTS, name));
  return {
    cause: `IBus prefers the system's cache ${cache}, which leaves out ${components}`,
    fix: `install for everyone, which lasts: ${installForEveryone()} && ibus restart. Without root, ibus-daemon must be given --cache=refresh at every login`,
    isInForce: sources.every((path) => (changedAt(path) ?? 0) <= writtenAt),
  };
}

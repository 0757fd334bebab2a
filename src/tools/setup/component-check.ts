import { join } from 'node:path';
import { findProgram } from '../../base/find-program';
import { howToInstall, NEEDS } from '../../base/packages';
import { readText } from '../../base/read-text';
import { dataHome, type Environment } from '../../base/xdg';
import { Connection } from '../../service/bus/connection';
import { OWN_METHOD } from '../../service/daemon/links';
import { ibusAddresses } from '../../service/ibus/address';
import { environmentOfIBus } from '../../service/ibus/environment';
import { isListed } from '../../service/ibus/link';
import { BUS_NAME } from '../../service/names';
import { COMPONENT_FILE } from './files';
import { componentPath, SYSTEM_COMPONENTS } from './layout';
import { shellCommand } from './quoting';
import { hiddenByCache } from './system-cache';
import { fail, pass, type Verdict } from './verdict';

const INSTALL = 'ibus-mim install && ibus restart';

export async function connectToIBus(env: Environment): Promise<Connection | undefined> {
  const [address] = ibusAddresses(env);
  return address ? Connection.open(address).catch(() => undefined) : undefined;
}

export function checkIBus(connection: Connection | undefined, env: Environment): Verdict {
  if (connection) return pass('running');
  return findProgram('ibus-daemon', env)
    ? fail('it is not running in this session', 'ibus-daemon -drx')
    : fail('it is not installed', howToInstall([NEEDS.ibus]));
}

/** Whether ibus-daemon would find our component if it started again. It passes with the component's path. */
export function checkComponentFile(env: Environment): Verdict {
  // ibus-daemon's own environment decides where it looks, and may differ from this shell's.
  const theirs = environmentOfIBus(env, ibusAddresses(env)[0]) ?? env;
  const searched = theirs.IBUS_COMPONENT_PATH?.split(':') ?? [SYSTEM_COMPONENTS];
  const candidates = [
    ...searched,
    join(dataHome(env), 'ibus', 'component'),
    ...componentPath(SYSTEM_COMPONENTS, env).split(':'),
  ];
  const directory = candidates.find((path) => readText(join(path, COMPONENT_FILE)).includes(BUS_NAME));
  if (!directory) return fail(`there is no ${COMPONENT_FILE} in ${searched.join(' or ')}`, INSTALL);
  const hidden = hiddenByCache(directory);
  if (hidden?.isInForce) return fail(hidden.cause, hidden.fix);
  if (searched.includes(directory)) return pass(join(directory, COMPONENT_FILE));
  const assignment = `IBUS_COMPONENT_PATH=${shellCommand([componentPath(directory, theirs)])}`;
  return fail(
    `it is in ${directory}, but ibus-daemon's IBUS_COMPONENT_PATH is ${theirs.IBUS_COMPONENT_PATH ?? 'not set'}`,
    `log out and in again, or run: export ${assignment} && ibus write-cache && ibus-daemon -drx`,
  );
}

export async function checkComponent(connection: Connection | undefined, env: Environment): Promise<Verdict> {
  if (connection && (await isListed(connection, OWN_METHOD))) return pass('ibus-daemon lists the mim: engines');
  const file = checkComponentFile(env);
  if (!file.ok || !connection) return file;
  return fail(`ibus-daemon has not read ${file.detail}, or it names a program that has moved`, INSTALL);
}

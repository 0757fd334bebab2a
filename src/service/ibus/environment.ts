import { readText } from '../../base/read-text';
import type { Environment } from '../../base/xdg';
import { announcedDaemons, withoutGuid } from './address';

/** What says where windows open, and which language the user types. */
const OF_SESSION =
  /^(DISPLAY|WAYLAND_DISPLAY|XAUTHORITY|XDG_SESSION_TYPE|XDG_CURRENT_DESKTOP|LANG|LANGUAGE|LC_\w+|XCOMPOSEFILE|XLOCALEDIR)$/;

/** The process of the ibus-daemon at an address, if it has announced itself. */
export function processOfIBus(env: Environment, address: string | undefined): number | undefined {
  const daemons = announcedDaemons({ ...env, DISPLAY: undefined, WAYLAND_DISPLAY: undefined });
  return daemons.find((other) => address && withoutGuid(other.address) === withoutGuid(address))?.pid;
}

export function environmentOfIBus(env: Environment, address: string | undefined): Environment | undefined {
  const pid = processOfIBus(env, address);
  const variables = pid ? readText(`/proc/${pid}/environ`).split('\0').filter(Boolean) : [];
  return variables.length > 0 ? Object.fromEntries(variables.map((entry) => entry.split(/=(.*)/s, 2))) : undefined;
}

/** A daemon that the bus or systemd started knows little of the session, or knows an earlier one. IBus is in the real one. */
export function inSessionOfIBus(env: Environment, address: string | undefined): Environment {
  const theirs = environmentOfIBus(env, address);
  if (!theirs) return env;
  return Object.fromEntries([
    ...Object.entries(env).filter(([name]) => !OF_SESSION.test(name)),
    ...Object.entries(theirs).filter(([name]) => OF_SESSION.test(name)),
  ]);
}

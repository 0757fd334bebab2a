import { readText } from '../../base/read-text';
import type { Environment } from '../../base/xdg';
import { environmentOfIBus, processOfIBus } from './environment';

/** What an ibus-daemon does not tell over the bus, and its process shows. */
export interface Platform {
  /** 32 for IBus 1.5.32. */
  readonly release: number | undefined;
  /** `GNOME` is its Wayland session. `Wayland` is any other compositor, and also a session that we cannot see. */
  readonly session: 'none' | 'X11' | 'GNOME' | 'Wayland';
}

function sessionOf(env: Environment | undefined): Platform['session'] {
  if (!env) return 'Wayland';
  if (!env.WAYLAND_DISPLAY && !env.WAYLAND_SOCKET && env.XDG_SESSION_TYPE !== 'wayland')
    return env.DISPLAY ? 'X11' : 'none';
  // Budgie and others list GNOME last, and run another compositor.
  return /^(ubuntu:|GNOME-Classic:)?GNOME$/.test(env.XDG_CURRENT_DESKTOP ?? '') ? 'GNOME' : 'Wayland';
}

/** The library that it runs with is named for the release: libibus-1.0.so.5.0.532 in 1.5.32. */
function releaseOf(pid: number | undefined): number | undefined {
  const age = pid && /\/libibus-1\.0\.so\.\d+\.\d+\.(\d{3})\b/.exec(readText(`/proc/${pid}/maps`))?.[1];
  return age ? Number(age) - 500 : undefined;
}

export function platformAt(env: Environment, address: string | undefined): Platform {
  return { release: releaseOf(processOfIBus(env, address)), session: sessionOf(environmentOfIBus(env, address)) };
}

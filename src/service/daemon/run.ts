import { InputError, messageOf } from '../../base/diagnostic';
import { stampOf } from '../../base/files';
import { useLanguageOf } from '../../base/gettext';
import { builtPath, packageForm, packageVersion } from '../../base/package-info';
import type { Environment } from '../../base/xdg';
import { Loader } from '../../m17n/loading/loader';
import { MANAGER, NO_AUTO_START, selectMethod } from '../api/client';
import { Service } from '../api/service';
import { followChanges, openCustomizer } from '../api/stored-settings';
import { Connection } from '../bus/connection';
import { sessionBusAddress } from '../bus/session';
import { mendBindings, whyBindingsCannotLoad } from '../gio/mending';
import { ibusAddresses } from '../ibus/address';
import { IBUS } from '../ibus/protocol';
import { BUS_NAME } from '../names';
import { Daemon } from './daemon';
import { Log } from './log';

export interface DaemonOptions {
  readonly startedByIBus: boolean;
  /** A method to select once IBus is there. */
  readonly select?: string;
}

const HANDOVER_ATTEMPTS = 5;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

async function connectToSession(env: Environment, log: Log): Promise<Connection | undefined> {
  const address = sessionBusAddress(env);
  try {
    if (address) return await Connection.open(address);
    log.info('there is no session bus, so there is no D-Bus API');
  } catch (error) {
    log.warn(`cannot reach the session bus, so there is no D-Bus API: ${messageOf(error)}`);
  }
  return undefined;
}

/** Answers whether we are the session's one daemon. If not, the one that is has been told where IBus is. */
async function claimSession(session: Connection, env: Environment): Promise<boolean> {
  for (let attempt = 1; ; attempt++) {
    if (await session.requestName(BUS_NAME)) return true;
    try {
      const [address] = ibusAddresses(env);
      await (address
        ? session.call(MANAGER, 'Attach', 's', [address], NO_AUTO_START)
        : session.call({ ...MANAGER, interface: 'org.freedesktop.DBus.Peer' }, 'Ping', '', [], NO_AUTO_START));
      return false;
    } catch (error) {
      // The other one may be on its way out, as it is during "ibus restart".
      if (attempt === HANDOVER_ATTEMPTS) throw new InputError(`ibus-mim is already running, but: ${messageOf(error)}`);
    }
  }
}

/** A checkout is rebuilt all the time, and may be unknown to IBus, so only a package counts. */
function watchForUpgrade(): () => boolean {
  const stamp = (): string => (packageForm() === 'npm' ? '' : stampOf(builtPath('daemon.bundle.js')));
  const atStart = stamp();
  return () => stamp() !== atStart;
}

/** Runs until a signal comes or the session ends. */
export async function runDaemon(
  { startedByIBus, select }: DaemonOptions,
  env: Environment = process.env,
): Promise<void> {
  const log = new Log(env);
  let stop = (): void => process.exit(0);
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP'] as const) process.on(signal, () => stop());
  try {
    const session = await connectToSession(env, log);
    const { customizer, store } = openCustomizer(
      new Loader(env),
      env,
      (message) => log.warn(message),
      () => Promise.resolve(session),
    );
    const daemon = new Daemon(env, customizer, log);
    useLanguageOf(env);
    // Started by the bus or systemd, we may lack the session's locale. A method is selected before its menu is sent.
    if (!startedByIBus)
      daemon.links.on('change', () => daemon.activeMethod && useLanguageOf(daemon.links.sessionEnvironment()));
    const service = session && new Service(session, daemon);
    if (session && !(await claimSession(session, env))) {
      daemon.close();
      if (select) await selectMethod(session, select);
      if (!startedByIBus) console.error('ibus-mim is already running in this session');
      return process.exit(0);
    }

    // Node's watchers are not referenced, so this is what keeps a daemon without any bus alive.
    setInterval(() => undefined, LONGEST_TIMER_MS);
    stop = () => {
      log.info('stopped');
      log.flush();
      // Last, since IBus starts no new daemon between losing our connection and seeing us exit.
      daemon.close();
      session?.flush();
      process.exit(0);
    };
    process.on('uncaughtException', (error) => log.bug(error));
    session?.once('close', stop);
    daemon.methods.on('files', () => service?.filesChanged());
    followChanges(store, customizer, session, (id) => service?.announce(id));
    const wasReplaced = watchForUpgrade();
    session?.on('signal', ({ member, body }) => {
      if (member !== 'NameOwnerChanged') return;
      // So "ibus restart" finishes an upgrade, whoever started us: the next ibus-daemon starts the new version.
      if (wasReplaced()) stop();
      else if (body[2] !== '') void daemon.links.discover();
    });
    void session?.addMatch(`member='NameOwnerChanged',arg0='${IBUS.destination}'`);

    log.info(`ibus-mim ${packageVersion()} started`);
    if (!(await daemon.links.discover(startedByIBus))) log.info('waiting for ibus-daemon');
    if (select) await daemon.select(select);
    const broken = whyBindingsCannotLoad();
    if (broken)
      log.warn(`saving settings and the preferences need node-gtk, but ${broken}. To get it: ${mendBindings()}`);
  } catch (error) {
    // Whoever started us may not show standard error.
    if (error instanceof InputError) log.error(error.message);
    else log.bug(error);
    process.exit(1);
  }
}

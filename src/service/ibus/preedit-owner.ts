import { BUS, type Connection } from '../bus/connection';
import type { Message } from '../bus/dbus-next';

const [INTERFACE, MEMBER] = ['org.freedesktop.IBus.InputContext', 'UpdatePreeditText'];
const RULE = `type='signal',interface='${INTERFACE}',member='${MEMBER}'`;

/**
 * Finds out who commits the preedit on a reset. A client's ClientCommitPreedit cannot be read, but IBus hands our preedit
 * on with this signal only where it is not set. So we listen for one of them, while such a client has our focus.
 */
export class PreeditOwner {
  isIBus = false;
  private isListening = false;

  constructor(private readonly connection: Connection) {}

  findOut(): void {
    this.isIBus = false;
    this.listen(true);
  }

  stop(): void {
    this.listen(false);
  }

  private listen(wanted: boolean): void {
    if (wanted === this.isListening) return;
    this.isListening = wanted;
    this.connection[wanted ? 'on' : 'off']('signal', this.onSignal);
    // Without an answer nothing is deleted, which is the safe side.
    this.connection.call(BUS, wanted ? 'AddMatch' : 'RemoveMatch', 's', [RULE]).catch(() => undefined);
  }

  private readonly onSignal = (signal: Message): void => {
    if (signal.interface !== INTERFACE || signal.member !== MEMBER) return;
    const [, , isVisible] = signal.body as unknown[];
    // An invisible one may be the last field's, which IBus clears as the focus moves.
    if (isVisible !== true) return;
    this.isIBus = true;
    this.stop();
  };
}

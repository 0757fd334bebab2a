import { type FrontEnd, frontEndNamed, unnamedFrontEnd } from './front-ends';
import type { Platform } from './platform';
import { ASCII_PURPOSES, CAN, HINT, SECRET_PURPOSES, TERMINAL_PURPOSE } from './protocol';

/** What IBus has told us of the field that has the focus, and of the front end behind it. */
export class Field {
  frontEnd: FrontEnd;
  purpose = 0;
  hints = 0;
  private client: string | undefined;
  private capabilities = 0;

  constructor(private readonly platform: Platform) {
    this.frontEnd = this.identify();
  }

  get offersSurrounding(): boolean {
    return (this.capabilities & CAN.surround) !== 0;
  }

  get isSecret(): boolean {
    return (this.hints & HINT.hiddenText) !== 0 || SECRET_PURPOSES.includes(this.purpose);
  }

  get isPrivate(): boolean {
    return this.isSecret || (this.hints & HINT.private) !== 0;
  }

  /** A terminal does not know when its program asks for a password. */
  get mayBeSecret(): boolean {
    return !this.frontEnd.tellsSecrets || this.purpose === TERMINAL_PURPOSE;
  }

  get wantsAscii(): boolean {
    return ASCII_PURPOSES.includes(this.purpose);
  }

  get takesEmoji(): boolean {
    return (this.hints & HINT.noEmoji) === 0;
  }

  setClient(client: string | undefined): void {
    this.client = client;
    this.frontEnd = this.identify();
  }

  setCapabilities(capabilities: number): void {
    this.capabilities = capabilities;
    this.frontEnd = this.identify();
  }

  private identify(): FrontEnd {
    const { client, capabilities, platform } = this;
    return client === undefined ? unnamedFrontEnd(capabilities, platform) : frontEndNamed(client, platform);
  }
}

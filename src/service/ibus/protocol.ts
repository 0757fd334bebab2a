import type { Peer } from '../bus/connection';

export const IBUS: Peer = {
  destination: 'org.freedesktop.IBus',
  path: '/org/freedesktop/IBus',
  interface: 'org.freedesktop.IBus',
};
export const ENGINE_INTERFACE = 'org.freedesktop.IBus.Engine';
export const FACTORY_PATH = '/org/freedesktop/IBus/Factory';

export const CAN = { focus: 1 << 3, surround: 1 << 5 } as const;
export const HINT = { noEmoji: 1 << 10, private: 1 << 11, hiddenText: 1 << 12 } as const;
/** Digits, number, phone and e-mail. A URL is not among them, since people search in such fields. */
export const ASCII_PURPOSES: readonly number[] = [2, 3, 4, 6];
/** Password and PIN. */
export const SECRET_PURPOSES: readonly number[] = [8, 9];
export const TERMINAL_PURPOSE = 10;
export const ATTRIBUTE = { underline: 1, foreground: 2, background: 3 } as const;

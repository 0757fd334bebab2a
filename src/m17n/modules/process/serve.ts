import { Socket } from 'node:net';
import { nameProcess } from '../../../base/process-name';

/** The descriptor that carries requests and replies, each a line of JSON. */
export const CHANNEL = 3;
export const NEWLINE = 0x0a;

export type Reply = { readonly value: unknown } | { readonly error: string };

function describe(error: unknown): string {
  try {
    return error instanceof Error ? error.message : String(error);
  } catch {
    return 'it threw something that is not an error';
  }
}

/** The other side of a `Helper`. */
export function serve<Request>(answer: (request: Request) => unknown): void {
  nameProcess();
  const socket = new Socket({ fd: CHANNEL }).setEncoding('utf8');
  // Promises run first, so that a loop in one counts against the request that made it.
  const send = (reply: Reply): void => {
    const line = `${JSON.stringify(reply)}\n`;
    setImmediate(() => socket.write(line));
  };
  let pending = '';
  socket.on('error', () => undefined);
  socket.on('data', (text: string) => {
    if (!(pending += text).endsWith('\n')) return;
    const request = JSON.parse(pending) as Request;
    pending = '';
    try {
      send({ value: answer(request) });
    } catch (error) {
      send({ error: describe(error) });
    }
  });
  send({ value: 'ready' });
}

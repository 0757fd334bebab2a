import { execFile } from 'node:child_process';
import { builtPath } from '../../base/package-info';
import { inSlices } from '../../base/slices';
import type { Order, Workplace } from './make-model';
import { readModel, type Unpacked, unpackModel } from './model-file';
import { cachedModelPath } from './paths';

/** By origin. A process goes on when its method is left, and whoever comes back waits for the same one. */
const running = new Map<string, Promise<Buffer>>();

/** Resolves to the model, or to nothing if that is in the cache or could not be made. */
function runBuilder(order: Order, { env, warn }: Workplace): Promise<Buffer> {
  const { code } = order;
  return new Promise<Buffer>((resolve, reject) => {
    const args = [builtPath('casual', 'storage', 'builder.js'), JSON.stringify(order)];
    execFile(process.execPath, args, { env, encoding: 'buffer', maxBuffer: Infinity }, (error, stdout, stderr) => {
      if (error) return reject(error);
      for (const line of stderr.toString().split('\n')) if (line) warn(line);
      resolve(stdout);
    });
  }).catch(({ signal, code: status }: { signal?: string; code?: string }) => {
    warn(`the process that prepares the ${code} dictionary ended with ${signal ?? status}`);
    return Buffer.alloc(0);
  });
}

/** Has another process make the model. Never rejects: what goes wrong is a warning. */
export async function buildApart(order: Order, workplace: Workplace): Promise<Unpacked | undefined> {
  const { code, origin } = order;
  if (!running.has(origin))
    running.set(
      origin,
      runBuilder(order, workplace).finally(() => running.delete(origin)),
    );
  const sent = await running.get(origin)!;
  return inSlices(
    sent.length > 0
      ? unpackModel(new Uint8Array(sent).buffer, origin)
      : readModel(cachedModelPath(code, workplace.env), origin),
  );
}

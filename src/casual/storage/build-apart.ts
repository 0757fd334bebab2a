import { execFile } from 'node:child_process';
import { builtPath } from '../../base/package-info';
import { inSlices } from '../../base/slices';
import type { WordModel } from '../dictionary/word-model';
import type { Order, Workplace } from './make-model';
import { modelPath, readModel, unpackModel } from './model-file';

/** Has another process make the model. Never rejects: what goes wrong is a warning. */
export async function buildApart(order: Order, { env, warn }: Workplace): Promise<WordModel | undefined> {
  const { code } = order.language;
  const sent = await new Promise<Buffer>((resolve, reject) => {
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
  return inSlices(
    sent.length > 0
      ? unpackModel(new Uint8Array(sent).buffer, order.origin)
      : readModel(modelPath(code, env), order.origin),
  );
}

import { Loader } from '../../m17n/loading/loader';
import { disable } from '../../tools/setup/enable';
import { printLines } from '../io';

export async function run({ methods = [] }: { methods?: string[] }): Promise<void> {
  const { ids, unchanged } = await disable(methods, new Loader(process.env), process.env);
  const lines = ids.map((id) =>
    unchanged.includes(id) ? `${id} is not among your input sources.` : `Removed ${id} from your input sources.`,
  );
  printLines(lines.length > 0 ? lines : ['No method of ibus-mim is among your input sources.']);
}

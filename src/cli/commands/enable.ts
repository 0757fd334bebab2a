import { readOutline } from '../../m17n/catalog/outline';
import { Loader } from '../../m17n/loading/loader';
import { enable } from '../../tools/setup/enable';
import { printLines } from '../io';

function lacksOf(id: string, loader: Loader): string[] {
  return readOutline(loader.pathOf(id)).modules.flatMap(({ name }) => {
    const lack = loader.modules.examine(name, id);
    return lack ? `${id}: ${lack.reason}. To mend that: ${lack.fix}` : [];
  });
}

export async function run({ methods }: { methods: string[] }): Promise<void> {
  const loader = new Loader(process.env);
  const { ids, unchanged, restarted, left } = await enable(methods, loader, process.env);
  printLines([
    ...ids.map((id) =>
      unchanged.includes(id) ? `${id} is among your input sources already.` : `Added ${id} to your input sources.`,
    ),
    ...(restarted ? ['Restarted IBus, so that it lists the new engines.'] : []),
    left.length === 0 ? `${ids[0]} is selected, so you can type now.` : 'You cannot type with it yet. Left to do:',
    ...left.flatMap(({ detail, fix }, index) => [`  ${index + 1}. ${fix}`, `     (${detail})`]),
    ...ids.flatMap((id) => lacksOf(id, loader)),
  ]);
}

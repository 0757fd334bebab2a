import type * as ChildProcess from 'node:child_process';
import { InputError } from '../../base/diagnostic';
import { builtPath } from '../../base/package-info';
import { SettingError } from '../../m17n/customization/notation';
import type { Customizer } from '../../m17n/loading/customizer';
import { gsettingsChoosesDconf } from '../dconf/backend';

/** GIO rewrites a whole list in one go, which for a longer one would keep keys waiting. */
const MAX_SAVED_IN_PLACE = 100;

/** A change to one of the user's own rules or words. Without a text, it removes the entry. */
export interface ListEdit {
  readonly list: 'rules' | 'words';
  readonly id: string;
  readonly name: string;
  readonly text?: string;
}

/** What the process that saves has to say. */
export interface Verdict {
  readonly problem?: string;
  readonly isBadSetting?: boolean;
}

export function applyEdit(customizer: Customizer, { list, id, name, text }: ListEdit): Promise<void> {
  return text === undefined ? customizer[list].remove(id, name) : customizer[list].set(id, name, text);
}

function saveApart(edit: ListEdit): Promise<Verdict> {
  const { execFile } = require('node:child_process') as typeof ChildProcess;
  return new Promise((resolve) => {
    const saver = execFile(process.execPath, [builtPath('service', 'api', 'list-saver.js')], (error, stdout) =>
      resolve(
        error || stdout === ''
          ? { problem: `the process that saves your ${edit.list} ended with ${error?.signal ?? error?.code ?? 0}` }
          : (JSON.parse(stdout) as Verdict),
      ),
    );
    // If it ends before it has read this, its status tells.
    saver.stdin?.on('error', () => undefined).end(JSON.stringify(edit));
  });
}

/** Saves an edit for the daemon, and resolves once it applies. */
export async function editList(customizer: Customizer, edit: ListEdit): Promise<void> {
  // Another backend may not show one process what another has just written.
  if (customizer[edit.list].of(edit.id).size <= MAX_SAVED_IN_PLACE || !gsettingsChoosesDconf(process.env))
    return applyEdit(customizer, edit);
  const { problem, isBadSetting } = await saveApart(edit);
  if (problem !== undefined) throw isBadSetting ? new SettingError(problem) : new InputError(problem);
  await customizer.refresh([edit.id]);
}

// The process that saves a long list for the daemon. It reads an edit from standard input, and writes its verdict.
import { constants, getPriority, setPriority } from 'node:os';
import { json } from 'node:stream/consumers';
import { messageOf } from '../../base/diagnostic';
import { nameProcess } from '../../base/process-name';
import { SettingError } from '../../m17n/customization/notation';
import { applyEdit, type ListEdit, type Verdict } from './list-edits';
import { SettingsClient } from './settings-client';

async function save(): Promise<Verdict> {
  const edit = (await json(process.stdin)) as ListEdit;
  // The daemon has warned of the same things.
  const client = await SettingsClient.open(process.env, () => undefined);
  try {
    await applyEdit(client.customizer, edit);
    return {};
  } catch (error) {
    return { problem: messageOf(error), isBadSetting: error instanceof SettingError };
  } finally {
    client.close();
  }
}

nameProcess();
setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
void save().then((verdict) => process.stdout.write(JSON.stringify(verdict)));

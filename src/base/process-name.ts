import { writeFileSync } from 'node:fs';

/** For `ps`, `top` and the journal, where Node 24 is `MainThread`. `process.title` would also wipe the arguments. */
export function nameProcess(): void {
  try {
    writeFileSync('/proc/self/comm', 'ibus-mim');
  } catch {
    // Without /proc, nothing shows the name either.
  }
}

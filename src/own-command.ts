import { join } from 'node:path';
import { PACKAGE_ROOT } from './package-info';

/** The words that run this installation with this Node binary, whatever PATH says. */
export function ownCommand(...args: string[]): string[] {
  return [process.execPath, join(PACKAGE_ROOT, 'dist', 'cli', 'main.js'), ...args];
}

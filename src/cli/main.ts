#!/usr/bin/env node
import { loadBundle } from './bundle';
import type * as Daemon from './commands/daemon';
import type * as Engines from './commands/engines';
import type * as Parser from './parser';
import type * as Flags from './v8-flags';

const words = process.argv.slice(2).join(' ');
if (process.argv[2] === 'daemon') (require('./v8-flags') as typeof Flags).tuneForDaemon();

// IBus waits for these, so they skip the argument parser too.
if (words === 'daemon' || words === 'daemon --ibus')
  void loadBundle<typeof Daemon>('daemon').run({ ibus: words !== 'daemon' });
else if (words === 'engines') loadBundle<typeof Engines>('engines').run();
else void (require('./parser') as typeof Parser).main(process.argv.slice(2));

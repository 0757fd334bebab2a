#!/usr/bin/env node
import { nameProcess } from '../base/process-name';
import type * as Daemon from './commands/daemon';
import type * as Engines from './commands/engines';
import type * as Parser from './parser';
import type * as Flags from './v8-flags';

nameProcess();
const args = process.argv.slice(2);
if (args[0] === 'daemon') (require('./v8-flags') as typeof Flags).tuneForDaemon();

// IBus waits for these, so they skip the argument parser too.
const daemon = /^daemon(\0--ibus)?(?:\0--select[\0=](\w[^\0]*))?$/.exec(args.join('\0'));
if (daemon) void (require('./commands/daemon') as typeof Daemon).run({ ibus: Boolean(daemon[1]), select: daemon[2] });
else if (String(args) === 'engines') (require('./commands/engines') as typeof Engines).run();
else void (require('./parser') as typeof Parser).main(args);

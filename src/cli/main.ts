#!/usr/bin/env node
import type * as Run from '../daemon/run';
import type * as Engines from './commands/engines';
import type * as Parser from './parser';

const words = process.argv.slice(2).join(' ');

// IBus waits for these, so they skip loading the argument parser.
if (words === 'daemon' || words === 'daemon --ibus') void (require('../daemon/run') as typeof Run).runDaemon({ startedByIBus: words !== 'daemon' });
else if (words === 'engines') (require('./commands/engines') as typeof Engines).run();
else void (require('./parser') as typeof Parser).main(process.argv.slice(2));

// The process that builds a model for the daemon, which could spare neither the seconds nor the memory.
// It writes warnings to standard error, and the model to standard output if the cache did not take it.
import { constants, getPriority, setPriority } from 'node:os';
import { nameProcess } from '../../base/process-name';
import { makeModel, type Order } from './make-model';

nameProcess();
setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
const order = JSON.parse(process.argv[2]!) as Order;
const made = makeModel(order, { env: process.env, progress: () => undefined, warn: console.error });
if (made && !made.isCached) process.stdout.write(made.bytes);

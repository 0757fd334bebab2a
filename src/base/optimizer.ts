import { setFlagsFromString } from 'node:v8';

let isAllowed = false;

/** The daemon starts without V8's optimizers. This is for a method whose keys are enough work to repay one. */
export function allowOptimizer(): void {
  if (isAllowed) return;
  isAllowed = true;
  // Where there is Maglev, it is nearly as good, and takes half the memory.
  if (parseInt(process.versions.node) >= 24) setFlagsFromString('--no-turbofan');
  setFlagsFromString('--max-optimized-bytecode-size=61440');
}

const { readdirSync, readFileSync } = require('node:fs');

const field = (path, name) => Number(new RegExp(`^${name}:\\s+(\\d+)`, 'm').exec(readFileSync(path, 'utf8'))[1]);

const privateDirtyKiB = (pid) => field(`/proc/${pid}/smaps_rollup`, 'Private_Dirty');

/** How often the process's threads have been woken. A process with no timers stays at the same count. */
function wakeUps(pid) {
  return readdirSync(`/proc/${pid}/task`).reduce(
    (sum, thread) => sum + field(`/proc/${pid}/task/${thread}/status`, 'voluntary_ctxt_switches'),
    0,
  );
}

function childrenOf(pid) {
  return readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number);
}

/** The children of a process whose command line matches. */
function childrenMatching(pid, pattern) {
  return childrenOf(pid).filter((child) => {
    try {
      return pattern.test(readFileSync(`/proc/${child}/cmdline`, 'utf8'));
    } catch {
      return false;
    }
  });
}

module.exports = { childrenMatching, childrenOf, privateDirtyKiB, wakeUps };

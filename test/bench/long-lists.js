// `node test/bench/long-lists.js`: how long keys take through ibus-daemon while 10,000 own words or rules are saved.
const { readFileSync } = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const { asLines, manyWords } = require('../support/long-lists');
const { Session } = require('../support/session');

const COUNT = 10_000;
const PAUSE_MS = 5;
const AFTERMATH_MS = 500;

/** The CPU time of a process's main thread, which other load on the machine does not change. */
const cpuMs = (pid) => parseInt(readFileSync(`/proc/${pid}/schedstat`, 'utf8')) / 1e6;

async function typeDuring(client, pid, work) {
  const [times, cpu] = [[], []];
  let isDone = false;
  const done = work()
    .then(() => sleep(AFTERMATH_MS))
    .finally(() => (isDone = true));
  for (let index = 0; !isDone; index++) {
    const [start, cpuStart] = [performance.now(), cpuMs(pid)];
    await client.press(['n', 'a', 'm', 'space'][index % 4]);
    times.push(performance.now() - start);
    cpu.push(cpuMs(pid) - cpuStart);
    await sleep(PAUSE_MS);
  }
  await done;
  await client.clear();
  times.sort((a, b) => a - b);
  const round = (ms) => Number(ms.toFixed(1));
  return {
    keys: times.length,
    median: round(times[times.length >> 1]),
    slowest: round(times.at(-1)),
    'most daemon CPU in a key': round(Math.max(...cpu)),
  };
}

async function main() {
  const session = await Session.start();
  try {
    // This builds the model, which the daemon would otherwise do meanwhile.
    await session.mim('type', 'hi:casual', 'nam');
    const client = await session.client({ engine: 'mim:hi:casual' });
    const pid = await session.ownerPid();
    const call = (member, ...args) => session.call('/hi/casual', member, ...args.map((text) => `string:${text}`));
    const rules = Object.fromEntries(manyWords(COUNT).map(([spelling, text]) => [[...spelling].join(' '), text]));
    const cases = {
      'warming up': () => sleep(1000),
      'no entries': () => sleep(1000),
      'word add < 10,000 lines': () => session.cli(['word', 'add', 'hi:casual'], { input: asLines(manyWords(COUNT)) }),
      '10,000 words, at rest': () => sleep(1000),
      'word add': () => session.mim('word', 'add', 'hi:casual', 'om', 'ॐ'),
      RemoveWord: () => call('Method.RemoveWord', 'om'),
      'Get Words': () => session.get('/hi/casual', 'Method.Words'),
      'dconf load of 10,000 rules': () =>
        session.output('dconf', ['load', '/org/freedesktop/ibus/engine/mim/hi/casual/'], {
          input: `[/]\nrules=${JSON.stringify(rules)}\n`,
        }),
      SetRule: () => call('Method.SetRule', '! !', '‼'),
      Reload: () => session.call('', 'Manager.Reload'),
    };
    const rows = {};
    for (const [name, work] of Object.entries(cases)) rows[name] = await typeDuring(client, pid, work);
    console.log('Milliseconds for a key in hi:casual');
    console.table(rows);
  } finally {
    await session.destroy();
  }
}

main();

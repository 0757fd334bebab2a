// `npm run bench [-- [--checkout] SECTION…]` runs ibus-mim and the C implementations in turn on the same keys, and prints
// ratios. It measures the package, or with --checkout this checkout under this Node.
const { spawnSync } = require('node:child_process');
const { mkdtempSync, readdirSync, readFileSync, rmSync } = require('node:fs');
const { cpus, tmpdir } = require('node:os');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { table } = require('../../dist/cli/table');
const { formatKeys } = require('../../dist/m17n/keys/names');
const { eventOf } = require('../support/client');
const { buildNative } = require('../support/native');
const { childrenMatching, childrenOf, privateDirtyKiB, wakeUps } = require('../support/processes');
const { Session, until } = require('../support/session');
const { casual } = require('./casual');
const { declareFloor, startFloor } = require('./floor');
const { how } = require('./how');
const { keysFor, SAMPLES } = require('./samples');
const { CHECKOUT, packaged } = require('./subject');

const METHODS = Object.keys(SAMPLES);
const WARM_UP_KEYS = 1000;
const TIMED_KEYS = 5000;
const LATENCY_TARGETS = { 'hi:itrans': 0.59, 'vi:telex': 0.62, 'zh:tonepy': 0.68 };
const ENGINE_PROCESS = /ibus-engine-m17n|daemon\0--ibus/;
const rows = [['measure', 'ours', 'theirs', 'ratio', 'target', '']];
let subject = CHECKOUT;

const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];
const median = (values) => percentile(values, 0.5);

function report(measure, ours, theirs, unit, target) {
  const ratio = ours / theirs;
  const shown = (value) => `${Number(value.toPrecision(3))} ${unit}`;
  rows.push([
    measure,
    shown(ours),
    shown(theirs),
    `${ratio.toFixed(2)}×`,
    target ? `≤ ${target}×` : '',
    !target ? '' : ratio <= target ? 'met' : 'MISSED',
  ]);
}

/** Runs the two sides by turns, so that a change in the machine's load falls on both. */
async function byTurns(rounds, measure) {
  const results = { mim: [], m17n: [] };
  for (let round = 0; round < rounds; round++)
    for (const side of round % 2 ? ['mim', 'm17n'] : ['m17n', 'mim']) results[side].push(await measure(side));
  return (pick = (value) => value) => [results.mim, results.m17n].map((values) => median(values.map(pick)));
}

async function withSession(work, envFor = () => ({})) {
  const session = await Session.start({ install: false });
  const [program, ...words] = subject.command;
  session.mim = (...args) => session.output(program, [...words, ...args]);
  try {
    await session.install();
    declareFloor(session);
    await session.startIBus({ env: envFor(session.home) });
    const client = await session.client();
    // dconf's service and the page cache are warm in a real session too.
    await session.gsettings('set', 'global', 'direct-mode-key', '');
    return await work(session, client);
  } finally {
    session.destroy();
  }
}

/** Each press is followed by its release, which is not timed. */
const timeKeys = (client, keys) => client.command('time 1', keys);

/** A client for each engine, each in a session of its own, so that turns can be short. */
function withClients(id, [engine, ...others], work, clients = []) {
  if (!engine) return work(clients);
  return withSession(async (session, client) => {
    if (engine === 'floor') await startFloor(session, id, SAMPLES[id]);
    await client.select(engine);
    return withClients(id, others, work, [...clients, client]);
  });
}

async function latency() {
  for (const id of METHODS) {
    await withClients(id, [`mim:${id}`, `m17n:${id}`, 'floor'], async (clients) => {
      const sides = clients.map(() => ({ times: [], signals: 0 }));
      for (let typed = 0; typed < WARM_UP_KEYS + TIMED_KEYS; typed += SAMPLES[id].length) {
        const turns = [];
        for (const client of clients) turns.push(await timeKeys(client, SAMPLES[id]));
        if (turns[0].checksum !== turns[1].checksum) throw new Error(`${id}: the two engines typed different text`);
        if (typed < WARM_UP_KEYS) continue;
        if (turns[0].checksum !== turns[2].checksum || turns[0].signals !== turns[2].signals)
          throw new Error(`${id}: the floor engine did not send what ibus-mim sent`);
        for (const [index, { microseconds, signals }] of turns.entries()) {
          sides[index].times.push(...microseconds);
          sides[index].signals += signals;
        }
      }
      const [ours, theirs, floor] = sides;
      const both = (pick) => [ours, theirs].map(pick);
      report(`key to reply, median, ${id}`, ...both(({ times }) => median(times)), 'µs', LATENCY_TARGETS[id]);
      report(`key to reply, 99th percentile, ${id}`, ...both(({ times }) => percentile(times, 0.99)), 'µs', 1);
      report(`signals a key, ${id}`, ...both(({ times, signals }) => signals / times.length), '');
      report(`the median over the floor's, ${id}`, median(ours.times), median(floor.times), 'µs', 1.15);
    });
  }
}

/** Of all its threads. It moves less than the clock does on a busy machine. */
const cpuMs = (pid) =>
  readdirSync(`/proc/${pid}/task`).reduce(
    (sum, thread) => sum + parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8')) / 1e6,
    0,
  );

async function start() {
  await withSession(async (session, client) => {
    for (const id of METHODS) {
      const result = await byTurns(11, async (side) => {
        const began = performance.now();
        await client.command('engine', `${side}:${id}`);
        await client.key(eventOf(SAMPLES[id][0]));
        const ms = performance.now() - began;
        const [pid] = childrenMatching(session.ibus.pid, ENGINE_PROCESS);
        const cpu = cpuMs(pid);
        const { microseconds } = await timeKeys(client, keysFor(id, 501).slice(1));
        process.kill(pid);
        await until('the engine to end', () => !childrenOf(session.ibus.pid).includes(pid));
        await sleep(100);
        return { ms, cpu, tail: percentile(microseconds, 0.99) };
      });
      report(`selecting to first reply, ${id}`, ...result(({ ms }) => ms), 'ms', 1.3);
      report(`the same in the engine's CPU time, ${id}`, ...result(({ cpu }) => cpu), 'ms');
      report(`first 500 keys, 99th percentile, ${id}`, ...result(({ tail }) => tail), 'µs', 1.3);
    }
  });
}

async function memory() {
  const use = (id, side, work) =>
    withSession(async (session, client) => {
      await client.select(`${side}:${id}`);
      await timeKeys(client, keysFor(id, 15_000));
      return work(childrenMatching(session.ibus.pid, ENGINE_PROCESS)[0]);
    });
  const [id] = METHODS;
  const theirs = await use(id, 'm17n', (pid) => privateDirtyKiB(pid));
  await use(id, 'mim', async (pid) => {
    report(`private dirty memory after 15,000 keys, ${id}`, privateDirtyKiB(pid) / 1024, theirs / 1024, 'MiB', 1.8);
    // V8 tidies its heap in the first seconds of quiet, and then stops.
    await sleep(30_000);
    const before = wakeUps(pid);
    await sleep(40_000);
    const woken = wakeUps(pid) - before;
    rows.push(['wake-ups in 40 idle seconds', String(woken), '', '', '0', woken === 0 ? 'met' : 'MISSED']);
  });
}

function timed([program, ...args], { input, home = '/dev/null' } = {}) {
  const began = performance.now();
  const { stdout, status, stderr } = spawnSync(program, args, {
    input,
    encoding: 'utf8',
    env: { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8' },
  });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return { ms: performance.now() - began, stdout };
}

async function interpreter() {
  // The daemon has its bytecode from the build, which --no-lazy stands in for, and sets V8 flags of its own.
  const ours = (id, asDaemon) =>
    asDaemon
      ? ['--no-lazy', join(__dirname, 'interpreter.js'), id, '--as-daemon']
      : [join(__dirname, 'interpreter.js'), id];
  const measure = (id, keys, asDaemon) => (side) => {
    const command =
      side === 'mim'
        ? [subject.node, ...ours(id, asDaemon)]
        : [buildNative('libm17n-trace', 'm17n-shell'), ...id.split(':'), '--time'];
    return JSON.parse(timed(command, { input: `${formatKeys([...keys])}\n` }).stdout);
  };
  for (const id of METHODS)
    report(
      `interpreter, a key, ${id}`,
      ...(await byTurns(5, measure(id, keysFor(id, 5000))))(({ keyNs }) => keyNs),
      'ns',
      1,
    );
  report(
    `the same under the daemon's V8 flags, ${METHODS[1]}`,
    ...(await byTurns(5, measure(METHODS[1], keysFor(METHODS[1], 1000), true)))(({ keyNs }) => keyNs),
    'ns',
  );
  report(
    'loading zh:cangjie, cold',
    ...(await byTurns(15, measure('zh:cangjie', 'a', true)))(({ loadMs }) => loadMs),
    'ms',
    1,
  );
}

async function listing() {
  const commands = { mim: [...subject.command, 'engines'], m17n: ['/usr/libexec/ibus-engine-m17n', '--xml'] };
  const home = mkdtempSync(join(tmpdir(), 'ibus-mim-'));
  try {
    timed(commands.mim, { home });
    report('listing engines', ...(await byTurns(21, (side) => timed(commands[side], { home }).ms))(), 'ms', 1);
    report('the same with no cache', ...(await byTurns(11, (side) => timed(commands[side]).ms))(), 'ms', 1);
  } finally {
    rmSync(home, { recursive: true });
  }
}

const SECTIONS = { latency, start, memory, interpreter, listing, how: async () => rows.push(...(await how())) };

async function main(words) {
  const named = words.filter((word) => word !== '--checkout');
  const wanted = named.length > 0 ? named : Object.keys(SECTIONS);
  if (wanted[0] !== 'casual' && !wanted.every((name) => Object.hasOwn(SECTIONS, name)))
    throw new Error(`the sections are: ${Object.keys(SECTIONS).join(' ')}, or casual DIR`);
  if (!words.includes('--checkout')) subject = await packaged();
  if (wanted[0] === 'casual') return console.log((await casual(wanted[1], subject, withSession)).join('\n'));
  for (const name of wanted) {
    console.error(`measuring ${name}…`);
    await SECTIONS[name]();
  }
  const node = timed([subject.node, '--version']).stdout.trim();
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${node}\n\n${table(rows).join('\n')}`);
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exit(1);
});

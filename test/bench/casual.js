// `npm run bench -- casual DIR` measures the casual methods on DIR's files LL.measure.tsv and LL.chat.measure.tsv, and on
// the model-labelled ones in test/fixtures/everyday. Each has a word, a tab and its spelling on a line, and an empty line
// after a sentence.
const { execFile } = require('node:child_process');
const { existsSync, mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { promisify } = require('node:util');
const { LANGUAGES } = require('../../dist/casual/script/languages');
const { readSentences } = require('../../dist/casual/training/corpus');
const { table } = require('../../dist/cli/table');
const { withoutDictionaries } = require('../support/casual');
const { eventOf } = require('../support/client');
const { childrenMatching, privateDirtyKiB } = require('../support/processes');

const TIMED_KEYS = 3000;
const DAEMON = /daemon\0--ibus/;
const OWN_FILES = join(__dirname, '../fixtures/everyday');
const NEWER = ['pa', 'ur', 'si'];
const TEXTS = {
  Wikipedia: ['measure.tsv', 'text.tsv'],
  chat: ['chat.measure.tsv'],
  everyday: ['everyday.measure.tsv'],
};

const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const percent = (value) => `${value.toFixed(1)}%`;

function textsIn(directory) {
  return Object.entries(TEXTS).flatMap(([kind, names]) =>
    LANGUAGES.flatMap(({ code }) => {
      const paths = [directory, OWN_FILES].flatMap((folder) => names.map((name) => join(folder, `${code}.${name}`)));
      const path = paths.find((one) => existsSync(one));
      return path ? { kind, code, path } : [];
    }),
  );
}

/** As a new user has it, then with this system's dictionaries, and then for one who corrects and is learned from. */
async function accuracy({ node, root }, { code, path }) {
  const HOME = mkdtempSync(join(tmpdir(), 'ibus-mim-'));
  const read = async (env, ...flags) => {
    const args = [join(__dirname, 'casual-reading.js'), root, code, path, ...flags];
    return JSON.parse(
      (await promisify(execFile)(node, args, { env: { HOME, PATH: process.env.PATH, ...env } })).stdout,
    );
  };
  try {
    const bare = withoutDictionaries(HOME);
    const [alone, installed, learning] = await Promise.all([read(bare), read({}), read(bare, '--learn')]);
    return { ...alone, installed: installed.first, learning: learning.first };
  } finally {
    rmSync(HOME, { recursive: true, force: true });
  }
}

async function untilFirstReply(code, client) {
  const began = performance.now();
  await client.command('engine', `mim:${code}:casual`);
  await client.key(eventOf('a'));
  return performance.now() - began;
}

/** In a daemon that has been typing with another method, and has never seen this one. */
async function speed({ code, path }, session, client) {
  const words = readSentences(path).flat();
  const keys = words
    .map(({ letters }) => `${letters.replace(/[^a-z]/g, '')} `)
    .join('')
    .slice(0, TIMED_KEYS);
  await client.select('mim:hi:itrans');
  await client.command('time 1', keys);
  const [pid] = childrenMatching(session.ibus.pid, DAEMON);
  const before = privateDirtyKiB(pid);
  const ready = await untilFirstReply(code, client);
  await client.clear();
  const times = (await client.command('time 1', keys)).microseconds.toSorted((a, b) => a - b);
  const at = (share) => times[Math.floor((times.length - 1) * share)] / 1000;
  return { median: at(0.5), tail: at(0.99), ready, memory: (privateDirtyKiB(pid) - before) / 1024 };
}

function summary(results) {
  const of = (kind, isNewer = false) =>
    results.filter((one) => one.kind === kind && NEWER.includes(one.code) === isNewer);
  const rows = [];
  const add = (measure, some, name, sum, target, unit) => {
    if (some.length === 0) return;
    const value = sum(some.map((one) => one[name]));
    const isMet = unit === '%' ? value >= target : value <= target;
    rows.push([
      measure,
      value.toFixed(1) + unit,
      `${unit === '%' ? '≥' : '≤'} ${target}${unit}`,
      isMet ? 'met' : 'MISSED',
    ]);
  };
  for (const [text, some, first, five] of [
    ['Wikipedia', of('Wikipedia'), 85, 94],
    ['chat', of('chat'), 80, 91],
    ['everyday', of('everyday'), 88, 97],
    [`Wikipedia in ${NEWER.join(', ')}`, of('Wikipedia', true), 80, 91],
  ]) {
    add(`${text}: first, mean`, some, 'first', mean, first, '%');
    add(`${text}: in five, mean`, some, 'five', mean, five, '%');
  }
  const timed = results.filter(({ tail }) => tail !== undefined);
  const [least, most] = [(values) => Math.min(...values), (values) => Math.max(...values)];
  add('Wikipedia: first, worst language', of('Wikipedia'), 'first', least, 78, '%');
  add('Wikipedia: keys saved, mean', of('Wikipedia'), 'saved', mean, 15, '%');
  add('key to reply, 99th percentile, worst language', timed, 'tail', most, 8, ' ms');
  add('selecting to first reply, worst language', timed, 'ready', most, 300, ' ms');
  add('the same with no daemon yet', timed, 'cold', most, 300, ' ms');
  add('extra private dirty memory, worst language', timed, 'memory', most, 30, ' MiB');
  return [['measure', 'ours', 'target', ''], ...rows];
}

/** `withSession(work, env)` gives `work` a session with IBus, and a client in it. Returns the lines to print. */
async function casual(directory, subject, withSession) {
  const results = directory ? textsIn(directory) : [];
  if (!results.some(({ path }) => !path.startsWith(OWN_FILES)))
    throw new Error('name a folder with files such as hi.measure.tsv: bench -- casual DIR');
  const reading = [
    ['method', 'text', 'words', 'first', 'in five', 'keys saved', 'first with dictionaries', 'first when learning'],
  ];
  const timing = [['method', 'key, median', 'key, 99th', 'ready', 'with no daemon yet', 'memory']];
  for (const result of results) {
    const { code, kind } = result;
    console.error(`measuring ${code}:casual on ${kind}…`);
    const { words, first, five, saved, installed, learning } = Object.assign(result, await accuracy(subject, result));
    reading.push([`${code}:casual`, kind, String(words), ...[first, five, saved, installed, learning].map(percent)]);
  }
  for (const result of results.filter(({ kind }) => kind === 'Wikipedia')) {
    const { code } = result;
    console.error(`timing ${code}:casual…`);
    Object.assign(result, await withSession((session, client) => speed(result, session, client), withoutDictionaries));
    result.cold = await withSession((_, client) => untilFirstReply(code, client), withoutDictionaries);
    const units = { median: 'ms', tail: 'ms', ready: 'ms', cold: 'ms', memory: 'MiB' };
    timing.push([
      `${code}:casual`,
      ...Object.entries(units).map(([name, unit]) => `${result[name].toFixed(1)} ${unit}`),
    ]);
  }
  return [reading, timing, summary(results)].flatMap((rows) => [...table(rows), '']);
}

module.exports = { casual };

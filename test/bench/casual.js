// `npm run bench -- casual DIR` measures the casual methods on DIR's files LL.text.tsv: a word, a tab and its spelling.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { table } = require('../../dist/cli/table');
const { Reader } = require('../../dist/casual/reader');
const { LANGUAGES } = require('../../dist/casual/script/languages');
const { eventOf } = require('../support/client');
const { childrenMatching, privateDirtyKiB } = require('../support/processes');

const TIMED_KEYS = 2000;
const DAEMON = /daemon\0--ibus/;

const mean = (values) => values.reduce((a, b) => a + b) / values.length;

function pairsIn(path) {
  const lines = readFileSync(path, 'utf8').split(/\r?\n/);
  const pairs = lines.flatMap((line, index) => {
    if (line.trim() === '') return [];
    const [word, spelling] = line.split('\t').map((field) => field.trim());
    if (!word || !spelling) throw new Error(`${path}:${index + 1}: expected a word, a tab and its spelling`);
    return { word: word.normalize(), letters: spelling.toLowerCase() };
  });
  if (pairs.length === 0) throw new Error(`${path} has no words`);
  return pairs;
}

/** Each word on its own, with nothing learned. A spelling with anything but letters counts as a miss. */
function accuracy(language, pairs, env) {
  const reader = new Reader(language, { env, mayWait: true, progress: () => {}, warn: console.error });
  const places = pairs.map(({ word, letters }) =>
    /^[a-z]+$/.test(letters) ? reader.readings(letters, 5).indexOf(word) : -1,
  );
  reader.unload();
  const share = (isRight) => (100 * places.filter(isRight).length) / places.length;
  return { first: share((place) => place === 0), five: share((place) => place >= 0) };
}

/** In a daemon that has been typing with another method. `accuracy` has left the model in the cache. */
async function speed({ code }, pairs, session, client) {
  const text = pairs.map(({ letters }) => `${letters.replace(/[^a-z]/g, '')} `).join('');
  const keys = text.slice(0, TIMED_KEYS);
  await client.select('mim:hi:itrans');
  await client.command('time 1', keys);
  const [pid] = childrenMatching(session.ibus.pid, DAEMON);
  const before = privateDirtyKiB(pid);
  const began = performance.now();
  await client.command('engine', `mim:${code}:casual`);
  await client.key(eventOf('a'));
  const ready = performance.now() - began;
  await client.clear();
  const times = (await client.command('time 1', keys)).microseconds.toSorted((a, b) => a - b);
  const at = (share) => times[Math.floor((times.length - 1) * share)] / 1000;
  return { median: at(0.5), tail: at(0.99), ready, memory: (privateDirtyKiB(pid) - before) / 1024 };
}

function targets(results) {
  const all = (name) => results.map((result) => result[name]);
  const atLeast = (measure, value, target) => [measure, `${value.toFixed(1)}%`, `≥ ${target}%`, value >= target];
  const atMost = (measure, name, target, unit) => {
    const value = Math.max(...all(name));
    return [`${measure}, worst language`, `${value.toFixed(1)} ${unit}`, `≤ ${target} ${unit}`, value <= target];
  };
  return [
    atLeast('first candidate right, mean', mean(all('first')), 72),
    atLeast('first candidate right, worst language', Math.min(...all('first')), 58),
    atLeast('right among the first five, mean', mean(all('five')), 86),
    atMost('key to reply, 99th percentile', 'tail', 16, 'ms'),
    atMost('selecting to first reply', 'ready', 300, 'ms'),
    atMost('extra private dirty memory', 'memory', 40, 'MiB'),
  ].map((row) => [...row.slice(0, -1), row.at(-1) ? 'met' : 'MISSED']);
}

/** `withSession(work)` gives `work` a session with IBus, and a client in it. Returns the lines to print. */
async function casual(directory, withSession) {
  const pathOf = ({ code }) => join(directory ?? '', `${code}.text.tsv`);
  const languages = LANGUAGES.filter((language) => directory && existsSync(pathOf(language)));
  if (languages.length === 0) throw new Error('name a folder with files such as hi.text.tsv: bench -- casual DIR');
  const rows = [['method', 'words', 'first', 'in five', 'key, median', 'key, 99th', 'ready', 'memory']];
  const results = [];
  for (const language of languages) {
    console.error(`measuring ${language.code}:casual…`);
    const pairs = pairsIn(pathOf(language));
    const result = await withSession(async (session, client) => ({
      ...accuracy(language, pairs, session.env),
      ...(await speed(language, pairs, session, client)),
    }));
    results.push(result);
    const units = { first: '%', five: '%', median: ' ms', tail: ' ms', ready: ' ms', memory: ' MiB' };
    const figures = Object.entries(units).map(([name, unit]) => result[name].toFixed(1) + unit);
    rows.push([`${language.code}:casual`, String(pairs.length), ...figures]);
  }
  return [...table(rows), '', ...table([['measure', 'ours', 'target', ''], ...targets(results)])];
}

module.exports = { casual };

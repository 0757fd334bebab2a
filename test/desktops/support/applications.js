// Each application fills the screen with three rows: a field of many lines, one of one line, and a password field.
// `ask()` gives `{ texts }`. `ask([before, after])` first empties the fields, and puts that around the first one's caret.
const { existsSync, readFileSync, renameSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Writable } = require('node:stream');
const { pathToFileURL } = require('node:url');
const { until } = require('../../support/session');

const TITLE = 'Fields';
const pathOf = (name) => join(__dirname, '..', 'applications', name);

/** Sends JSON and waits for the JSON that answers it, one request at a time. */
function dialogue(child, input, output, separator) {
  let received = '';
  let onAnswer;
  output.setEncoding('utf8').on('data', (chunk) => {
    const messages = (received + chunk).split(separator);
    received = messages.pop();
    for (const message of messages) if (message.startsWith('{')) onAnswer(JSON.parse(message));
  });
  input.on('error', () => {});
  const ended = child.ended.then(() => Promise.reject(new Error(`the application ended: ${child.errors}`)));
  ended.catch(() => {});
  return (request, isAnswer = () => true) => {
    input.write(JSON.stringify(request) + separator);
    return Promise.race([ended, new Promise((resolve) => (onAnswer = (reply) => isAnswer(reply) && resolve(reply)))]);
  };
}

const asking = (child, send) => ({
  child,
  ask: (fill = null) => send(fill),
  isActive: async () => (await send(null)).active,
});

function runPython(session, script, args, env) {
  // Debian's own Python is the one that has the bindings.
  const child = session.spawn('/usr/bin/python3', [pathOf(script), ...args], { env });
  return { ...asking(child, dialogue(child, child.stdin, child.stdout, '\n')), draws: script === 'gtk.py' };
}

const python =
  (script, args, env) =>
  (session, title = TITLE) =>
    runPython(session, script, [...args, title], env);

async function chromium(session) {
  const flags = ['disable-gpu', 'disable-quic', 'no-first-run', 'disable-background-networking'];
  flags.push('disable-component-update', 'disable-sync', 'password-store=basic', 'remote-debugging-pipe');
  flags.push('start-maximized', `user-data-dir=${session.home}/chromium`, `app=${pathToFileURL(pathOf('page.html'))}`);
  if (process.getuid() === 0) flags.push('no-sandbox', 'test-type');
  const child = session.spawn(
    'chromium',
    flags.map((flag) => `--${flag}`),
    { stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'] },
  );
  const send = dialogue(child, child.stdio[3], child.stdio[4], '\0');
  let count = 0;
  const call = async (method, params, sessionId) => {
    const id = ++count;
    return (await send({ id, method, params, sessionId }, (reply) => reply.id === id)).result;
  };
  const page = async () => (await call('Target.getTargets')).targetInfos.find(({ title }) => title === TITLE);
  const { targetId } = await until('the page', page, 120_000);
  const { sessionId } = await call('Target.attachToTarget', { targetId, flatten: true });
  const evaluate = async (expression) =>
    (await call('Runtime.evaluate', { expression, returnByValue: true }, sessionId)).result.value;
  await until('its script', () => evaluate("typeof answer === 'function'"));
  const ask = (fill = null) => evaluate(`answer(${JSON.stringify(fill)})`);
  return { child, ask, isActive: () => evaluate('document.hasFocus()') };
}

/** The last two would slow the page's timer to seconds when the compositor is slow to draw. */
const FIREFOX_OFF = `app.update.auto app.normandy.enabled toolkit.telemetry.enabled toolkit.telemetry.unified
  datareporting.policy.dataSubmissionEnabled datareporting.healthreport.uploadEnabled extensions.update.enabled
  extensions.getAddons.cache.enabled network.captive-portal-service.enabled network.connectivity-service.enabled
  browser.safebrowsing.malware.enabled browser.safebrowsing.phishing.enabled browser.region.update.enabled
  browser.search.update browser.newtabpage.enabled browser.aboutwelcome.enabled browser.preonboarding.enabled
  browser.shell.checkDefaultBrowser dom.push.connection.enabled media.gmp-manager.updateEnabled
  signon.rememberSignons security.insecure_field_warning.contextual.enabled ui.key.menuAccessKeyFocuses
  widget.wayland.vsync.enabled dom.timeout.enable_budget_timer_throttling`;
const FIREFOX_ON = 'browser.dom.window.dump.enabled termsofuse.bypassNotification network.dns.disabled';

function firefox(session) {
  const preferences = (names, value) => names.split(/\s+/).map((name) => `user_pref("${name}", ${value});\n`);
  session.write(
    'firefox/profile/user.js',
    [...preferences(FIREFOX_OFF, false), ...preferences(FIREFOX_ON, true)].join(''),
  );
  const page = session.write('firefox/page.html', readFileSync(pathOf('page.html')));
  const flags = ['--no-remote', '--profile', join(session.home, 'firefox/profile'), '--kiosk'];
  const child = session.spawn('firefox-esr', [...flags, pathToFileURL(page).href], {
    env: { MOZ_CRASHREPORTER_DISABLE: '1' },
  });
  let serial = 0;
  const requests = new Writable({
    write(fill, _encoding, done) {
      const written = session.write('firefox/new.js', `request(${++serial}, ${fill})`);
      renameSync(written, join(session.home, 'firefox/request.js'));
      done();
    },
  });
  return asking(child, dialogue(child, requests, child.stdout, '\n'));
}

/** A terminal has one field: what its program has read. `open` runs that program in one. */
async function terminal(session, open) {
  const file = join(session.home, 'typed');
  rmSync(file, { force: true });
  const script = 'stty -icanon -isig -iexten -ixon -echo; tty > "$0.tty"; cat > "$0"';
  const window = open(['sh', '-c', script, file]);
  await until('the terminal', () => existsSync(file), 60_000);
  let start = 0;
  let requests = 0;
  async function ask(fill) {
    // The terminal answers a request for its status in line with the keys.
    writeFileSync(readFileSync(`${file}.tty`, 'utf8').trim(), '\x1b[5n');
    const parts = () => readFileSync(file, 'utf8').split('\x1b[0n');
    requests++;
    await until("the terminal's answer", () => parts().length > requests, 60_000);
    const all = parts().join('');
    if (fill) start = all.length;
    const line = [...all.slice(start)].reduce(
      (kept, next) => ('\b\x7f'.includes(next) ? kept.slice(0, -1) : [...kept, next]),
      [],
    );
    return { texts: [line.join(''), '', ''] };
  }
  return { ...window, ask };
}

function xterm(session) {
  const activeTitle = async () => (await session.run('xdotool', ['getactivewindow', 'getwindowname'])).stdout.trim();
  return terminal(session, (command) => ({
    child: session.spawn('xterm', ['-maximized', '-T', TITLE, '-e', ...command]),
    isActive: async () => (await activeTitle()) === TITLE,
  }));
}

const vte = (session) => terminal(session, (command) => runPython(session, 'vte.py', [TITLE, ...command]));

/** Its toolbars are where the first row would be. */
const writer = (session) => ({
  ...runPython(session, 'writer.py', [TITLE], { SAL_USE_VCLPLUGIN: 'gtk3' }),
  onlyRow: 2.5,
});

/** An entry for describeDesktop, whose second row is for a phone number. */
const phoneForm = (version) => ({
  name: `GTK ${version} with a phone field`,
  open: python('gtk.py', [`${version}.0`], { LINE_PURPOSE: 'PHONE' }),
  traits: ['phone field'],
  only: /phone field/,
});

module.exports = {
  TITLE,
  chromium,
  firefox,
  gtk: (version, env) => python('gtk.py', [version], env),
  phoneForm,
  qt: (version, env) => python('qt.py', [version], env),
  vte,
  writer,
  xterm,
};

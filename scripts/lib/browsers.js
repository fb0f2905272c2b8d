// Finds, installs and opens browsers. A visit needs no driver: the page posts its own report.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import zlib from 'node:zlib';
import { cachedPackages } from './runtimes.js';
import { serve } from './serve.js';
import { ask } from './shell.js';
import { condaProgram, foundOrInstalled, onPath } from './toolchain.js';

/**
 * Some systems have a script of a browser's name that only says how to install it.
 * @param {string} file
 */
const runs = (file) => ask(file, ['--version']) !== undefined;

/** Debian keeps it off the PATH, in a folder that is named for the processor and for WebKit's version. */
function findMiniBrowser() {
  if (onPath('xvfb-run').length === 0 || onPath('xauth').length === 0) return undefined;
  return fs
    .readdirSync('/usr/lib')
    .filter((name) => name.includes('-linux-'))
    .flatMap((name) => ['webkit2gtk-4.1', 'webkit2gtk-4.0', 'webkitgtk-6.0'].map((it) => `/usr/lib/${name}/${it}`))
    .map((folder) => path.join(folder, 'MiniBrowser'))
    .find((file) => fs.existsSync(file));
}

/** Each gives the browser's path, after installing it if need be, or undefined where it cannot be had. */
export const BROWSERS = {
  Chromium: foundOrInstalled(
    () => process.env.CHROMIUM_PATH || onPath('chromium', 'chromium-browser', 'google-chrome').find(runs),
    ['chromium'],
  ),
  Firefox: foundOrInstalled(() => onPath('firefox-esr', 'firefox').find(runs), ['firefox-esr']),
  WebKitGTK: foundOrInstalled(findMiniBrowser, ['webkit2gtk-driver', 'xvfb', 'xauth']),
};

/**
 * The path of an old, headless Chromium, or undefined where it cannot be had.
 * @param {number} version
 */
export function oldChromium(version) {
  // It is built for one platform, and needs libraries that come with the system's Chromium.
  if (process.platform !== 'linux' || process.arch !== 'x64' || !BROWSERS.Chromium()) return undefined;
  const folder = cachedPackages(`chromium-${version}`, [`@sparticuz/chromium@${version}.0.0`]);
  const file = path.join(folder, 'chromium');
  if (!fs.existsSync(file)) {
    const packed = fs.readFileSync(path.join(folder, 'node_modules/@sparticuz/chromium/bin/chromium.br'));
    fs.writeFileSync(`${file}.part`, zlib.brotliDecompressSync(packed), { mode: 0o755 });
    fs.renameSync(`${file}.part`, file);
  }
  return file;
}

/**
 * The path of an old Firefox, or undefined where it cannot be had.
 * @param {number} version
 */
export function oldFirefox(version) {
  // It needs the libraries of the system's Firefox, and one that newer versions do without.
  const file = process.platform === 'linux' && BROWSERS.Firefox() && condaProgram(`firefox=${version}`, 'firefox');
  return file ? foundOrInstalled(() => [file].find(runs), ['libdbus-glib-1-2'])() : undefined;
}

/** Browsers call home when they start. With these flags Chromium tries less, and can reach only the loopback. */
export const CHROMIUM_OFFLINE = [
  ...['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`),
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/**
 * Firefox has no such flag. It looks up no names, and its proxy is the page's server, which forwards nothing.
 * @param {URL} url
 */
const firefoxOffline = ({ hostname, port }) => ({
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 1,
  'network.proxy.http': hostname,
  'network.proxy.http_port': Number(port),
  'network.proxy.ssl': hostname,
  'network.proxy.ssl_port': Number(port),
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
});

/** @type {Record<keyof typeof BROWSERS, (file: string, url: string, profile: string) => string[]>} */
const COMMANDS = {
  Chromium: (file, url, profile) => [
    file,
    '--headless',
    '--no-first-run',
    // Without this, old versions exit once the page has loaded.
    '--remote-debugging-port=0',
    `--user-data-dir=${profile}`,
    ...CHROMIUM_OFFLINE,
    // The sandbox refuses to start as root.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    url,
  ],
  Firefox(file, url, profile) {
    const lines = Object.entries(firefoxOffline(new URL(url))).map(
      ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
    );
    fs.writeFileSync(path.join(profile, 'user.js'), lines.join(''));
    return [file, '--headless', '--no-remote', '--profile', profile, url];
  },
  // It has no headless mode, and no services to call.
  WebKitGTK: (file, url) => ['xvfb-run', '--auto-servernum', file, url],
};

/**
 * Ends a browser with all of its processes, which share a group.
 * @param {import('node:child_process').ChildProcess} child
 */
function stop({ pid }) {
  try {
    if (pid === undefined) return;
    if (process.platform === 'win32') ask('taskkill', ['/pid', `${pid}`, '/t', '/f']);
    else process.kill(-pid, 'SIGTERM');
  } catch {
    // They have all ended.
  }
}

/**
 * Opens `index.html` in a browser with a new profile. The page ends the visit by posting JSON to `/report`.
 * @param {keyof typeof BROWSERS} browser
 * @param {Map<string, string | Uint8Array>} files by name
 * @param {object} [options]
 * @param {(name: string) => Record<string, string>} [options.headersFor]
 * @param {number} [options.seconds] how long to wait for the report
 * @param {string} [options.file] the path of another version of the browser
 * @returns {Promise<any>} the report
 */
export async function visit(browser, files, { headersFor, seconds = 300, file = BROWSERS[browser]() } = {}) {
  if (file === undefined) throw new Error(`${browser} is not installed`);
  const { server, url } = await serve(files, 0, headersFor);
  const profile = fs.mkdtempSync(path.join(os.tmpdir(), 'regexact-browser-'));
  const [command, ...words] = COMMANDS[browser](file, url, profile);
  const child = spawn(command, words, {
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...process.env, HOME: profile, TMPDIR: profile, WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
  });
  let log = '';
  child.stderr.on('data', (text) => (log = (log + text).slice(-2000)));
  const closed = once(child, 'close');

  /** @param {NodeJS.Signals} signal Ctrl-C does not reach the browser, which is in a group of its own */
  const interrupt = (signal) => {
    stop(child);
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  /** @param {string} what */
  const fail = (what) => Promise.reject(new Error(`${browser} ${what}. Its last output:\n${log}`));
  try {
    const [report] = await Promise.race([
      once(server, 'report'),
      closed.then(([code, signal]) => fail(`ended with ${signal ?? `exit code ${code}`} before the page reported`)),
      delay(seconds * 1000, null, { ref: false }).then(() => fail(`has not reported in ${seconds} s`)),
    ]);
    return JSON.parse(report);
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    stop(child);
    // It writes to its profile while it ends.
    await Promise.race([Promise.allSettled([closed]), delay(5000, null, { ref: false })]);
    child.stderr.destroy();
    server.closeAllConnections();
    server.close();
    fs.rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

// Ten million mixed calls with ever new patterns and texts, in one synchronous loop. Resident memory must level off.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { line } from './table.js';

const [CALLS, SAMPLES] = [10_000_000, 10];
/** The second half of the run may end so many times as high as the first. */
const MOST_GROWTH = 1.1;

/**
 * Returns the most resident megabytes so far, after each share of the calls. Its text runs in a process of its own.
 * @param {number} calls
 * @param {number} samples
 */
function run(calls, samples) {
  const lasting = [/\w+@\w+/, /(\d+)-(\d+)/g, /^\s*#/, /\.\w+$/, /(?<=\$)\d+/g, /^(a+)+$/];
  const peaks = [];
  let [text, reader] = ['', /\d+/g];
  for (let call = 1; call <= calls; call++) {
    const short = `user${call}@host ${call}-${call % 97} $${call % 13} ж.txt`;
    if (call % 500 === 1) text = `${call} ${short.repeat(20 + ((call * 7919) % 3001))}`;
    if (call % 2000 === 1) reader = new RegExp(`\\d+|word${call}`, 'g');
    if (call % 20_000 === 0) lasting[5].test(`${'a'.repeat(1000 + (call % 7001))}!`);
    else if (call % 500 === 0) text.replace(lasting[1], '$2');
    else if (call % 10 === 0) new RegExp(`^user${call}(?:@|\\p{L}+)`, 'u').test(short);
    else if (call % 10 < 4) reader.exec(text);
    else if (call % 10 < 8) lasting[call % 5].test(short);
    else short.split(lasting[call % 5]);
    if (call % (calls / samples) === 0) peaks.push(process.resourceUsage().maxRSS / 1024);
  }
  return peaks;
}

export function soak() {
  const register = createRequire(import.meta.url).resolve('regexact/register');
  const code = `JSON.stringify((${run})(${CALLS}, ${SAMPLES}))`;
  /** @type {number[]} */
  const peaks = JSON.parse(execFileSync(process.execPath, ['-r', register, '-p', code], { encoding: 'utf8' }));
  console.log(line('soak', 'peak MB'));
  peaks.forEach((peak, index) => console.log(line(`${(CALLS * (index + 1)) / SAMPLES / 1e6} million calls`, peak)));
  if (peaks[SAMPLES - 1] > MOST_GROWTH * peaks[SAMPLES / 2 - 1]) {
    console.log('resident memory has NOT levelled off');
    process.exitCode = 1;
  }
}

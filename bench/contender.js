// One engine, in a process of its own: a patch slows the host's RegExp for good. It times what `compare` asks for.
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { contextOf } from './context.js';
import { setUp } from './limited.cjs';
import { measure } from './timing.js';

const { suite, contender, ...settings } = JSON.parse(process.argv[2]);
const require = createRequire(import.meta.url);

/** @type {import('./data.js').Context['compile']} */
function compileWithRe2(source, flags) {
  const { RE2JS } = require('re2js');
  const pattern = RE2JS.compile(RE2JS.translateRegExp(source), flags.includes('i') ? RE2JS.CASE_INSENSITIVE : 0);
  let matcher = pattern.matcher('');
  return {
    lastIndex: 0,
    exec(subject) {
      if (this.lastIndex === 0) matcher = pattern.matcher(subject);
      if (!matcher.find()) return null;
      this.lastIndex = matcher.end();
      const captures = Array.from({ length: pattern.groupCount() + 1 }, (_, group) => matcher.group(group));
      return /** @type {RegExpExecArray} */ (Object.assign(captures, { index: matcher.start() }));
    },
  };
}

const within = setUp(contender);
/** @type {import('./data.js').Suite} */
const makeSuite = (await import(`./suites/${suite}.js`)).default;
const workloads = makeSuite({
  ...contextOf(settings),
  compile: contender === 're2js' ? compileWithRe2 : (source, flags) => new RegExp(source, flags),
});

/** @type {import('./data.js').Workload} */
let workload;

/**
 * Makes a workload the current one, and runs it once. Returns how long both took, and a digest of the result.
 * @param {string} name
 */
function start(name) {
  const before = performance.now();
  try {
    workload = workloads[name]();
  } catch (error) {
    // It refuses lookaround and backreferences.
    if (contender === 're2js') return null;
    throw error;
  }
  const result = workload.run(workload.prepare?.(0) ?? 0);
  const time = performance.now() - before;
  return { time, digest: createHash('sha1').update(JSON.stringify(result)).digest('hex') };
}

process.on('message', (/** @type {string | number} */ request) => {
  process.send?.([within(() => (typeof request === 'string' ? start(request) : measure(workload, request)))]);
});
process.send?.([Object.keys(workloads)]);

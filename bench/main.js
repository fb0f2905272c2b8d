// npm run bench
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { BROWSERS } from '../scripts/lib/browsers.js';
import { build } from '../scripts/lib/build.js';
import { cachedPackages, node26 } from '../scripts/lib/runtimes.js';
import { main } from '../scripts/lib/shell.js';
import { advisories } from './advisories.js';
import { attacks, audit, repairs } from './audit.js';
import { chart } from './chart.js';
import { compare, first } from './compare.js';
import { readCorpus } from './context.js';
import { PACKAGES } from './data.js';
import { engines } from './engines.js';
import { limits } from './limits.js';
import { native } from './native.js';
import { page } from './page.js';
import { programs } from './programs.js';
import { server } from './server.js';
import { soak } from './soak.js';
import { table } from './table.js';

const COMPARED = ['programs', 'libraries', 'first', 'calls', 'search', 'backreferences', 'scans', 'browser'];
const COSTS = /** @type {const} */ ([
  'traps',
  'startup',
  'scaling',
  'protection',
  'steps',
  'slowest',
  'soak',
  'server',
  'limits',
  'audit',
  'attacks',
  'repairs',
  'advisories',
  'engines',
  'page',
]);
const PARTS = [...COMPARED, ...COSTS, 'native'];

const HELP = `Usage: npm run bench -- [PART…] [options]

The parts are ${PARTS.join(', ')}.
All of them take about an hour, and a third of that is engines.

  --corpus PATH   search this text in place of the generated one
  --only TEXT     only the workloads whose name holds TEXT
  --rounds N      how many turns each engine takes at each workload (default 21; programs 3, first 5)
  --instructions  for programs: count millions of instructions with valgrind, in place of milliseconds
  --no-extras     for search: leave out the interpreter and re2js
  --browser NAME  for browser and page: ${Object.keys(BROWSERS).join(', ')} (default Chromium)
  --chart FILE    also draw the ratios as SVG
  --secbench DIR  for advisories: the folder redos of SecBench.js, with its packages installed
  --seed N        for slowest: the same seed gives the same cases (default 1)
  --cases N       for slowest: how many to try (default 12000)

Exit code: 1 if regexact and another engine give different results or the soak's memory keeps growing, 2 for an error.`;

await main(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      corpus: { type: 'string' },
      only: { type: 'string', default: '' },
      rounds: { type: 'string' },
      instructions: { type: 'boolean', default: false },
      'no-extras': { type: 'boolean' },
      browser: { type: 'string', default: 'Chromium' },
      seed: { type: 'string', default: '1' },
      cases: { type: 'string', default: '12000' },
      secbench: { type: 'string' },
      chart: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(HELP);
  const unknown = positionals.find((name) => !PARTS.includes(name));
  if (unknown) throw new Error(`${unknown} is no part\n${HELP}`);
  for (const name of /** @type {const} */ (['rounds', 'seed', 'cases'])) {
    if (!/^[1-9]\d{0,8}$/.test(values[name] ?? '1'))
      throw new Error(`--${name} must be a whole number from 1 to 999999999`);
  }
  const browsers = /** @type {(keyof typeof BROWSERS)[]} */ (Object.keys(BROWSERS));
  const browser = browsers.find((name) => name.toLowerCase().startsWith(values.browser.toLowerCase()));
  if (!browser) throw new Error(`--browser must be one of ${browsers.join(', ')}`);
  // npm has moved to the project's folder, but the user's paths are from where they are.
  const [corpus, chartFile, secbench] = [values.corpus, values.chart, values.secbench].map(
    (file) => file && path.resolve(process.env.INIT_CWD ?? '', file),
  );
  if (corpus) readCorpus(corpus);

  await build();
  const node = node26() ?? process.execPath;
  if (node !== process.execPath) {
    process.exitCode = spawnSync(node, process.argv.slice(1), { stdio: 'inherit' }).status ?? 2;
    return;
  }

  // These modules need the packages.
  const [{ inBrowser }, costs, { steps }, { slowest }] = await Promise.all([
    import('./browser.js'),
    import('./costs.js'),
    import('./steps.js'),
    import('./slowest.js'),
  ]);
  const settings = {
    packages: cachedPackages('bench', PACKAGES),
    corpus,
    secbench,
    only: values.only,
    rounds: values.rounds === undefined ? undefined : Number(values.rounds),
    countsInstructions: values.instructions,
    hasExtras: !values['no-extras'],
    browser,
    seed: Number(values.seed),
    cases: Number(values.cases),
  };
  const isWanted = (/** @type {string} */ name) =>
    positionals.length === 0 ? !values.only || COMPARED.includes(name) : positionals.includes(name);
  /** @type {Record<string, import('./turns.js').Row[]>} */
  const suites = {};
  /** @type {Record<string, typeof first | typeof programs | undefined>} */
  const runners = { programs, first, browser: inBrowser };
  console.log(`Node ${process.versions.node}, V8 ${process.versions.v8}`);
  for (const suite of COMPARED.filter(isWanted)) {
    const rows = await (runners[suite]?.(settings) ?? compare(suite, settings));
    const inInstructions =
      suite === 'programs' && values.instructions ? ' (ms stands for millions of instructions)' : '';
    const title = suite === 'browser' ? `search in ${browser}` : suite + inInstructions;
    if (rows.length > 0) console.log(`\n== ${title} ==\n${table((suites[title] = rows))}`);
    if (rows.some(({ wrong }) => wrong.some((contender) => contender !== 're2js'))) process.exitCode = 1;
  }
  if (chartFile) fs.writeFileSync(chartFile, chart(suites));
  for (const name of COSTS.filter(isWanted)) {
    console.log();
    await { ...costs, steps, slowest, soak, server, limits, audit, attacks, repairs, advisories, engines, page }[name](
      settings,
    );
  }
  if (isWanted('native')) native(settings);
}, 2);

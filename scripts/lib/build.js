// Sets up and builds whatever is out of date.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { buildJavaScript } from './build-js.js';
import { buildTools, toolsFile } from './build-tools.js';
import { buildWasm, wasmFile } from './build-wasm.js';
import { filesUnder, root } from './shell.js';
import { setUpPackages } from './toolchain.js';

/** The WebAssembly modules. Each is built from the shared sources and its own, but for the folders that it never calls. */
const MODULES = [
  {
    name: 'engine',
    make: buildWasm,
    output: wasmFile,
    own: () => filesUnder('crates/engine'),
    unused: ['src/ast/', 'src/redos/', 'src/tools.rs'],
  },
  {
    name: 'tools',
    make: buildTools,
    output: toolsFile,
    own: () => [...filesUnder('crates/tools'), 'scripts/lib/build-tools.js'],
    unused: [],
  },
];

/** @param {(typeof MODULES)[number]} module */
function digestOf({ own, unused }) {
  const shared = [
    ...filesUnder('src'),
    ...filesUnder('build'),
    'Cargo.toml',
    'Cargo.lock',
    'scripts/lib/build-wasm.js',
  ];
  const isUsed = (/** @type {string} */ file) => !['src/checks/', ...unused].some((folder) => file.startsWith(folder));
  const hash = createHash('sha256');
  for (const file of [...shared, ...own()].filter(isUsed)) hash.update(fs.readFileSync(path.join(root, file)));
  return hash.digest('hex');
}

export async function build() {
  setUpPackages();
  for (const module of MODULES) {
    const stampFile = path.join(root, 'js', 'generated', `${module.name}.sha256`);
    const digest = digestOf(module);
    if (fs.existsSync(module.output) && fs.existsSync(stampFile) && fs.readFileSync(stampFile, 'utf8') === digest)
      continue;
    console.error(`building the ${module.name}`);
    await module.make();
    fs.writeFileSync(stampFile, digest);
  }
  await buildJavaScript();
}

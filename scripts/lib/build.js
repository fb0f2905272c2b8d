// Sets up and builds whatever is out of date.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { buildJavaScript } from './build-js.js';
import { buildWasm, wasmFile } from './build-wasm.js';
import { filesUnder, root } from './shell.js';
import { setUpPackages } from './toolchain.js';

const stampFile = path.join(root, 'js', 'generated', 'inputs.sha256');

function digestOfRust() {
  const sources = [
    ...filesUnder('src'),
    ...filesUnder('build'),
    ...filesUnder('wasm'),
    'Cargo.toml',
    'Cargo.lock',
    'scripts/lib/build-wasm.js',
  ];
  const hash = createHash('sha256');
  for (const file of sources.filter((name) => !name.startsWith('src/checks')))
    hash.update(fs.readFileSync(path.join(root, file)));
  return hash.digest('hex');
}

export async function build() {
  setUpPackages();
  const digest = digestOfRust();
  if (!fs.existsSync(wasmFile) || !fs.existsSync(stampFile) || fs.readFileSync(stampFile, 'utf8') !== digest) {
    console.error('building the engine');
    await buildWasm();
    fs.writeFileSync(stampFile, digest);
  }
  await buildJavaScript();
}

// The models in proofs/ as JavaScript, and what they need to run. None of it goes into the package.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { cargoEnvironment } from './build-wasm.js';
import { filesUnder, root, run } from './shell.js';
import { TARGET } from './toolchain.js';

const built = path.join(root, 'target', 'model');
const extraction = path.join(root, 'proofs', 'extraction');
const ML_GLUE = ['tree.ml', 'driver.ml', 'listing.ml', 'machine.ml', 'calls.ml'];

/** The folders of proofs/ that are extracted. */
export const MODEL_FOLDERS = ['semantics', 'engine', 'methods'];

/**
 * Makes a file, unless one has been made from the same inputs. Several processes may do so at once.
 * @param {string} name
 * @param {(string | Buffer)[]} inputs
 * @param {(folder: string) => unknown} make leaves a file of that name in an empty folder
 */
async function cached(name, inputs, make) {
  const hash = createHash('sha256');
  for (const input of [fs.readFileSync(new URL(import.meta.url)), ...inputs]) hash.update(input);
  const file = path.join(built, `${hash.digest('hex').slice(0, 16)}-${name}`);
  if (fs.existsSync(file)) return file;
  fs.mkdirSync(built, { recursive: true });
  const folder = fs.mkdtempSync(path.join(built, 'partial-'));
  try {
    await make(folder);
    fs.renameSync(path.join(folder, name), file);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  return file;
}

/** @param {string[]} files */
const contentsOf = (files) => files.map((file) => fs.readFileSync(path.resolve(root, file)));

/** @param {string} sources */
function extract(sources) {
  const definitions = MODEL_FOLDERS.flatMap((folder) =>
    fs
      .readdirSync(path.join(sources, folder))
      .flatMap((name) => (name.endsWith('.v') ? [path.join(folder, name)] : [])),
  );
  const names = [...definitions, 'Extract.v', ...ML_GLUE];
  const files = names.map((name) => path.join(definitions.includes(name) ? sources : extraction, name));
  return cached('semantics.cjs', contentsOf(files), async (cwd) => {
    /** @type {(command: string, ...words: string[]) => Promise<{ stdout: string }>} */
    const runHere = (command, ...words) =>
      promisify(execFile)(command, words, { cwd }).catch((error) => {
        if (error.code !== 'ENOENT') throw error;
        throw new Error(`the model needs ${command}. To install Coq and js_of_ocaml, run: npm test -- proofs`);
      });
    files.forEach((file, index) => fs.cpSync(file, path.join(cwd, names[index])));
    const library = ['-Q', '.', 'Regexact'];
    const { stdout: order } = await runHere('coqdep', ...library, '-sort', 'Extract.v');
    for (const file of order.trim().split(/\s+/)) await runHere('coqc', ...library, '-noglob', file);
    const modules = ['semantics.mli', 'semantics.ml', ...ML_GLUE];
    await runHere('ocamlfind', 'ocamlc', '-package', 'js_of_ocaml', '-linkpkg', ...modules, '-o', 'semantics.byte');
    await runHere('js_of_ocaml', 'semantics.byte', '-o', 'semantics.cjs');
  });
}

/**
 * The crate in proofs/extraction/parser.
 * @param {string} [workspace] a folder to take the place of the checkout
 * @param {string} [target] Cargo's folder
 */
export function buildParser(workspace = root, target = path.join(root, 'target')) {
  const folders = ['proofs/extraction/parser', 'src/syntax', 'src/unicode', 'src/plan', 'src/bytecode', 'build'];
  const sources = [
    path.join(workspace, 'Cargo.lock'),
    ...folders.flatMap((folder) => filesUnder(path.join(workspace, folder))),
  ];
  return cached('parser.wasm', contentsOf(sources), (folder) => {
    console.error("building the model's parser");
    const options = ['--quiet', '--locked', '--release', `--target=${TARGET}`, '--package=regexact-model-parser'];
    run('cargo', ['build', ...options], { cwd: workspace, env: cargoEnvironment(target) });
    fs.copyFileSync(
      path.join(target, TARGET, 'release', 'regexact_model_parser.wasm'),
      path.join(folder, 'parser.wasm'),
    );
  });
}

/**
 * Builds whatever is out of date, and returns the files for `loadModel` of proofs/extraction/model.js.
 * @param {string} [sources] a folder to take the place of proofs/, with its `MODEL_FOLDERS`
 */
export async function buildModel(sources = path.join(root, 'proofs')) {
  return { parser: await buildParser(), semantics: await extract(sources) };
}

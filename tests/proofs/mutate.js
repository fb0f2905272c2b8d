// Builds the model or the Rust with one piece changed. A mutation is a file, a piece of it, and what takes its place.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { MODEL_FOLDERS, buildModel, buildParser } from '../../scripts/lib/build-model.js';
import { root } from '../support/index.js';

function apply(folder, [file, piece, standIn]) {
  const parts = fs.readFileSync(path.join(folder, file), 'utf8').split(piece);
  assert.equal(parts.length, 2, `${file} must hold ${piece} once`);
  fs.writeFileSync(path.join(folder, file), parts.join(standIn));
}

/** The files for `compare`, built from a copy of the model in an empty folder. */
export function mutateModel(folder, mutation) {
  for (const name of MODEL_FOLDERS)
    fs.cpSync(path.join(root, 'proofs', name), path.join(folder, name), { recursive: true });
  apply(folder, mutation);
  return buildModel(folder);
}

/**
 * The mutants of the Rust take turns in this copy of the checkout, so they share its compiled dependencies. They must
 * not share the product's folder: Cargo would take a mutant's files for the product's.
 */
const workspace = path.join(root, 'target', 'mutant');
const COPIED = ['Cargo.toml', 'Cargo.lock', 'build', 'src', 'crates', 'proofs/extraction/parser', 'scripts'];

function copyRust(mutation) {
  for (const name of COPIED) {
    fs.rmSync(path.join(workspace, name), { recursive: true, force: true });
    fs.cpSync(path.join(root, name), path.join(workspace, name), { recursive: true, preserveTimestamps: true });
  }
  apply(workspace, mutation);
}

/** The files for `compare`, with the Rust's compiler changed in the module that lists its programs. */
export async function mutateCompiler(mutation) {
  copyRust(mutation);
  return { ...(await buildModel()), parser: await buildParser(workspace, path.join(workspace, 'target')) };
}

/** The same with a changed engine, which takes minutes to build. */
export async function mutateEngine(mutation) {
  copyRust(mutation);
  const { buildWasm, wasmFile } = await import(pathToFileURL(path.join(workspace, 'scripts/lib/build-wasm.js')).href);
  await buildWasm();
  return { ...(await buildModel()), engine: wasmFile };
}

// The part of LICENSE that names other people's code, from what the build has really put into the package.
import fs from 'node:fs';
import path from 'node:path';
import { buildJavaScript } from './build-js.js';
import { cratesFileOf } from './build-wasm.js';
import { bundledFiles } from './bundle.js';
import { ask, root } from './shell.js';

const CRATES = ['crates/engine', 'crates/tools'];
const RUST = ['alloc', 'compiler_builtins', 'core', 'panic_abort', 'std'];

/** What Rust's standard library links into WebAssembly. Cargo knows nothing of these. */
const OF_THE_LIBRARY = {
  dlmalloc: ['Copyright (c) 2014 Alex Crichton'],
  hashbrown: ["Copyright (c) 2016 Amanieu d'Antras"],
};

/** Code of others that a package has inlined, and that its licence file does not name. */
const INLINED = new Map([['@babel/parser', 'Copyright (c) 2014-present Sebastian McKenzie and other contributors']]);

/** @typedef {[name: string, copyrights: string[]]} Notice */

/** @type {(name: string, license: string | undefined, folder: string) => Notice} */
function noticeOf(name, license, folder) {
  if (!/\bMIT\b/.test(`${license}`)) throw new Error(`${name} is bundled, but its licence is ${license}, and not MIT`);
  const lines = fs
    .readdirSync(folder)
    .filter((file) => /^licen[cs]e(-mit)?(\.\w+)?$/i.test(file))
    .flatMap((file) => fs.readFileSync(path.join(folder, file), 'utf8').match(/^Copyright .*\S/gm) ?? [])
    .concat(INLINED.get(name) ?? []);
  return [name, lines.length > 0 ? lines : ['Copyright (c) its contributors']];
}

/** @param {string[]} words */
function cargo(...words) {
  const output = ask('cargo', [...words, '--locked'], { maxBuffer: 1 << 26 });
  if (output === undefined) throw new Error(`cargo ${words.join(' ')} has failed`);
  return output;
}

/** The crates that the modules depend on when they run, and those whose functions the linker has added. */
function crateNotices() {
  const names = CRATES.flatMap((crate) => {
    const options = ['--edges=normal,no-proc-macro', '--target=wasm32-unknown-unknown', '--prefix=none'];
    const tree = cargo('tree', `--manifest-path=${crate}/Cargo.toml`, ...options);
    return [...tree.matchAll(/^\S+/gm)]
      .map(([name]) => name)
      .concat(fs.readFileSync(cratesFileOf(crate), 'utf8').split('\n'));
  });
  /** @type {{ name: string, license?: string, source: string | null, manifest_path: string }[]} */
  const packages = JSON.parse(
    cargo('metadata', '--format-version=1', '--filter-platform=wasm32-unknown-unknown'),
  ).packages;
  return [...new Set(names.map((name) => name.replaceAll('-', '_')))].flatMap((name) => {
    if (Object.hasOwn(OF_THE_LIBRARY, name)) return [/** @type {Notice} */ ([name, Object(OF_THE_LIBRARY)[name]])];
    const found = packages.find((it) => it.name.replaceAll('-', '_') === name);
    if (found === undefined && !RUST.includes(name))
      throw new Error(`${name} is linked in, and its licence is unknown`);
    return found?.source ? [noticeOf(found.name, found.license, path.dirname(found.manifest_path))] : [];
  });
}

async function packageNotices() {
  await buildJavaScript();
  const folders = [...bundledFiles].flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  return [...new Set(folders)].map((relative) => {
    const folder = path.resolve(root, relative);
    const { name, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    return noticeOf(name, license, folder);
  });
}

/** LICENSE as it should be. It needs a finished build. */
export async function licenseText() {
  /** @type {Notice[]} */
  const notices = [
    ["Rust's standard library", ['Copyright (c) The Rust Project Contributors']],
    ...[...crateNotices(), ...(await packageNotices())].toSorted(([left], [right]) => (left < right ? -1 : 1)),
  ];
  const lines = notices.flatMap(([name, copyrights]) =>
    copyrights.map((copyright, index) => `  ${(index === 0 ? name : '').padEnd(30)}${copyright}\n`),
  );
  const present = fs.readFileSync(path.join(root, 'LICENSE'), 'utf8');
  return present.replace(/(?<=same MIT\nterms:\n\n)(?: .*\n)*/, () => lines.join(''));
}

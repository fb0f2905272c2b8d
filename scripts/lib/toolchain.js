// Installs whatever is missing to build the project, and says so. With nothing missing, it takes a moment.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ask, cache, root, run } from './shell.js';

export const TARGET = 'wasm32-unknown-unknown';
const WASM_PACK_VERSION = '0.15.1';
const ZOPFLI_VERSION = '0.8.4';
const tools = path.join(cache, 'tools');

/** @param {string} what */
export const announce = (what) => console.error(`set-up: installing ${what}`);

/**
 * @param {string[]} packages
 * @param {string} otherwise what to tell someone who cannot use apt
 */
export function installDebianPackages(packages, otherwise) {
  if (!ask('apt-get', ['--version']) || process.getuid?.() !== 0) throw new Error(otherwise);
  announce(`Debian's ${packages.join(', ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('apt-get', ['install', '-qq', '-y', '--no-install-recommends', ...packages], { env });
}

export function setUpPackages() {
  const modified = (/** @type {string} */ file) =>
    fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const complete = modified('node_modules/esbuild') && modified('node_modules/binaryen');
  if (complete && modified('node_modules/.package-lock.json') >= modified('package-lock.json') - 1000) return;
  announce('the npm packages in package-lock.json');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-dry-run', '--no-global']);
}

/**
 * @param {NodeJS.ProcessEnv} env
 * @returns {string | undefined}
 */
const libraryFolder = (env) => ask('rustc', ['--print', 'target-libdir', '--target', TARGET], { env });

/** @param {NodeJS.ProcessEnv} env */
function hasTarget(env) {
  const folder = libraryFolder(env);
  return !!folder && fs.existsSync(folder) && fs.readdirSync(folder).some((name) => name.startsWith('libstd-'));
}

/**
 * Debian's current Rust has no wasm32 standard library, but has its source.
 * @param {NodeJS.ProcessEnv} env
 */
function buildStandardLibrary(env) {
  announce(`the Rust standard library for ${TARGET}, built from source`);
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'regexact-std-'));
  run('cargo', ['init', '--quiet', '--lib', '--name', 'empty', '--vcs', 'none'], { cwd, env });
  run(
    'cargo',
    ['build', '--quiet', '--release', '--target', TARGET, '--target-dir', 'target', '-Zbuild-std=std,panic_abort'],
    {
      cwd,
      env: {
        ...env,
        CARGO_PROFILE_RELEASE_PANIC: 'abort',
        RUSTC_BOOTSTRAP: '1',
        RUSTFLAGS: '-Zforce-unstable-if-unmarked -Cembed-bitcode=yes',
      },
    },
  );
  const built = path.join(cwd, 'target', TARGET, 'release', 'deps');
  const folder = String(libraryFolder(env));
  fs.mkdirSync(folder, { recursive: true });
  for (const name of fs.readdirSync(built)) {
    if (/^lib(?!empty-).*\.(rlib|rmeta)$/.test(name)) fs.copyFileSync(path.join(built, name), path.join(folder, name));
  }
  fs.rmSync(cwd, { recursive: true });
}

/** @returns {NodeJS.ProcessEnv} an environment in which `cargo` can build for wasm */
function setUpCompiler() {
  if (hasTarget(process.env)) return process.env;
  const debian = {
    ...process.env,
    PATH: `/usr/bin${path.delimiter}${process.env.PATH}`,
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: 'wasm-ld-22',
  };
  if (hasTarget(debian) && ask('wasm-ld-22', ['--version'])) return debian;

  announce(`Rust's ${TARGET} target`);
  ask('rustup', ['target', 'add', TARGET], { timeout: 180_000 });
  if (hasTarget(process.env)) return process.env;
  installDebianPackages(
    ['rustc-web', 'cargo-web', 'rust-web-src', 'lld-22'],
    `no Rust compiler for ${TARGET}. Install Rust from https://rustup.rs and run: rustup target add ${TARGET}`,
  );
  if (!hasTarget(debian)) buildStandardLibrary(debian);
  return debian;
}

/**
 * @param {string} crate
 * @param {string} version
 * @param {string[]} options for `cargo install`
 * @param {NodeJS.ProcessEnv} env
 */
function setUpCargoTool(crate, version, options, env) {
  if (ask('cargo', ['install', '--list', '--root', tools], { env })?.split('\n').includes(`${crate} v${version}:`))
    return;
  announce(`${crate} ${version} into ${tools}`);
  run('cargo', ['install', '--quiet', ...options, '--force', '--root', tools, '--version', version, crate], { env });
}

/** @returns {NodeJS.ProcessEnv} an environment in which `cargo` builds for wasm, with `wasm-pack`, `wasm-bindgen` and `zopfli` */
export function setUpRust() {
  const compiler = setUpCompiler();
  const env = { ...compiler, PATH: `${path.join(tools, 'bin')}${path.delimiter}${compiler.PATH}` };
  // The command and the crate share a private format, so their versions must be equal.
  const bindgen = /wasm-bindgen = "=(.*?)"/.exec(
    fs.readFileSync(path.join(root, 'crates', 'engine', 'Cargo.toml'), 'utf8'),
  )?.[1];
  setUpCargoTool('wasm-bindgen-cli', String(bindgen), ['--debug'], env);
  setUpCargoTool('wasm-pack', WASM_PACK_VERSION, ['--debug', '--locked'], env);
  setUpCargoTool('zopfli', ZOPFLI_VERSION, [], env);
  return env;
}

/** @returns {NodeJS.ProcessEnv} an environment in which `cargo` also has clippy and rustfmt */
export function setUpLinters() {
  const hasBoth = (/** @type {NodeJS.ProcessEnv} */ env) =>
    ['clippy', 'fmt'].every((name) => ask('cargo', [name, '--version'], { env }));
  if (hasBoth(process.env)) return process.env;
  announce('clippy and rustfmt');
  ask('rustup', ['component', 'add', 'clippy', 'rustfmt'], { timeout: 180_000 });
  if (hasBoth(process.env)) return process.env;
  installDebianPackages(
    ['rust-web-clippy', 'rustfmt-web'],
    'clippy and rustfmt are missing. Run: rustup component add clippy rustfmt',
  );
  return setUpCompiler();
}

/**
 * The path of a program from conda-forge, or undefined where it cannot be had.
 * @param {string} name its package, with a version
 * @param {string} program
 */
export function condaProgram(name, program) {
  const prefix = path.join(tools, name.replace('=', '-'));
  const file = path.join(prefix, 'bin', program);
  if (!fs.existsSync(file) && ask('micromamba', ['--version'])) {
    announce(`${name} into ${prefix}`);
    ask('micromamba', ['create', '--yes', '--prefix', prefix, '--channel', 'conda-forge', name]);
  }
  return fs.existsSync(file) ? file : undefined;
}

/** @returns {string | undefined} the linter of GitHub's workflows */
export const setUpActionlint = () =>
  ask('actionlint', ['--version']) ? 'actionlint' : condaProgram('actionlint=1.7', 'actionlint');

/** @param {string[]} names */
export const onPath = (...names) =>
  names
    .flatMap((name) => (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, name)))
    .filter((file) => fs.existsSync(file));

/**
 * @param {() => string | undefined} find
 * @param {string[]} packages Debian's
 * @returns {() => string | undefined} tries to install at most once
 */
export function foundOrInstalled(find, packages) {
  /** @type {{ file: string | undefined } | undefined} */
  let known;
  const install = () => {
    try {
      installDebianPackages(packages, 'that takes apt-get and root');
    } catch (error) {
      console.error(`set-up: cannot install ${packages.join(', ')}: ${/** @type {Error} */ (error).message}`);
    }
    return find();
  };
  return () => (known ??= { file: find() ?? install() }).file;
}

import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import * as api from 'regexact';
import { inProcess, root, spawn, succeed, temporaryFolder } from '../support/index.js';

const { Regexact, install, uninstall } = api;
const iteratorPrototype = Object.getPrototypeOf(''.matchAll(/(?:)/g));
const propertiesOf = (object) =>
  Reflect.ownKeys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)]);
const snapshot = (Host) => [
  RegExp,
  ...[Host, Host.prototype, iteratorPrototype, String.prototype, Function.prototype].map(propertiesOf),
];

test('import and require share one small API', () => {
  const required = createRequire(import.meta.url)('regexact');
  assert.deepEqual(Object.keys(api), [
    'LimitError',
    'Regexact',
    'analyze',
    'configure',
    'install',
    'isInstalled',
    'statistics',
    'trace',
    'uninstall',
    'withBudget',
    'withLimits',
  ]);
  assert.deepEqual({ ...api }, { ...required });
});

test('uninstall puts every property back, however often install was called', () => {
  const Host = RegExp;
  const [before, { exec }] = [snapshot(Host), Host.prototype];
  install();
  install({ stepLimit: 1e6 });
  assert.notEqual(RegExp.prototype.exec, exec);
  uninstall();
  uninstall();
  assert.deepEqual(snapshot(Host), before);
});

test('a second install changes the options of existing patterns', (t) => {
  t.after(uninstall);
  const [regexp, subject] = [/a*b/, 'a'.repeat(5000)];
  install({ stepLimit: 100 });
  assert.throws(() => regexp.test(subject), { code: 'STEP_LIMIT' });
  assert.equal(new Regexact(regexp).test(subject), false);
  install();
  assert.equal(regexp.test(subject), false);
});

test('bad options are refused by name, and nothing is patched', () => {
  const { exec } = RegExp.prototype;
  const bad = [
    { engine: 'fast' },
    { engine: 1 },
    { stepLimit: 0 },
    { stepLimit: '5' },
    { memoryLimit: 1.5 },
    { memoryLimit: NaN },
    { timeLimit: 0 },
    { timeLimit: NaN },
    { timeLimit: '5' },
    { onRunaway: true },
    { module: {} },
    { steps: 1 },
  ];
  for (const options of bad) {
    const name = new RegExp(`^\\w+Error: regexact: '?${Object.keys(options)[0]}`);
    assert.throws(() => install(options), name);
    assert.throws(() => new Regexact('a', '', options), name);
  }
  assert.throws(() => install(null), /must be an object/);
  assert.equal(RegExp.prototype.exec, exec);
});

test('register reads its variables, and refuses bad ones by name', () => {
  // The limit covers Node's own patterns too, which read the path of this folder.
  const code = "try { /a*b/.test('a'.repeat(5e6)) } catch (error) { console.log(error.code) }";
  for (const flag of ['--import', '--require']) {
    assert.equal(
      succeed(process.execPath, [flag, 'regexact/register', '-e', code], { env: { REGEXACT_STEP_LIMIT: '1000000' } }),
      'STEP_LIMIT',
    );
  }
  const bad = {
    REGEXACT_ENGINE: 'jit',
    REGEXACT_STEP_LIMIT: '1e',
    REGEXACT_MEMORY_LIMIT: '-1',
    REGEXACT_TIME_LIMIT: '5ms',
    REGEXACT_REPORT: 'yes',
    REGEXACT_LIMIT: '1',
  };
  for (const [name, value] of Object.entries(bad)) {
    const { status, stderr } = spawn(process.execPath, ['--import', 'regexact/register', '-e', '0'], {
      env: { [name]: value },
    });
    assert.equal(status, 1);
    assert.match(stderr, new RegExp(`Error: regexact: ${name} `));
    assert.ok(stderr.length < 3000, 'the message must not drown in source text');
  }
});

test('two copies of the package patch once between them', () => {
  const copy = temporaryFolder(
    Object.fromEntries(['core.cjs', 'embedded.cjs'].map((name) => [name, fs.readFileSync(`${root}/dist/${name}`)])),
  );
  const seen = inProcess(
    (folder) => {
      const host = RegExp.prototype.exec;
      require('regexact').install();
      const patched = RegExp.prototype.exec;
      const second = require(`${folder}/core.cjs`);
      second.install();
      const results = [RegExp.prototype.exec === patched, new second.Regexact(new RegExp('(?i:a)')).test('A')];
      second.uninstall();
      return [...results, RegExp.prototype.exec === host];
    },
    { given: copy },
  );
  assert.deepEqual(seen, [true, true, true]);
});

function tryToInstall() {
  const { Regexact: Exact, install: patch } = require('regexact');
  const { exec } = RegExp.prototype;
  try {
    patch();
  } catch ({ message }) {
    return [message, RegExp.prototype.exec === exec, 'A-b'.replace(new Exact('(?i:a)|b', 'g'), '[$&]')];
  }
}

test('where a part is frozen, install says why and changes nothing, and Regexact works', () => {
  const partly = `() => (Object.defineProperty(globalThis, 'RegExp', { configurable: false }), (${tryToInstall})())`;
  for (const [message, ...rest] of [inProcess(tryToInstall, { flags: ['--frozen-intrinsics'] }), inProcess(partly)]) {
    assert.match(message, /cannot change .* frozen/);
    assert.deepEqual(rest, [true, '[A]-[b]']);
  }
});

test("where the host's legacy properties cannot be replaced, as in Firefox, the patched constructor has them", () => {
  const seen = inProcess(() => {
    const Host = RegExp;
    for (const key of Object.getOwnPropertyNames(Host)) Object.defineProperty(Host, key, { configurable: false });
    const regexact = require('regexact');
    /(host)/.test('host');
    regexact.install();
    /(b)/.test('abc');
    const values = [RegExp.$1, RegExp.leftContext, /a/.constructor.$1, Host.$1];
    regexact.uninstall();
    return [...values, RegExp === Host];
  });
  assert.deepEqual(seen, ['b', 'a', 'b', 'host', true]);
});

test("accessors that only the host's constructor has, as in WebKit, read and write through the patched one", () => {
  const seen = inProcess(() => {
    const Host = RegExp;
    const values = new Map([[Host, { multiline: false }]]);
    for (const key of ['multiline', '$*']) {
      Object.defineProperty(Host, key, {
        configurable: true,
        get() {
          return values.get(this).multiline;
        },
        set(value) {
          values.get(this).multiline = value;
        },
      });
    }
    require('regexact').install();
    const before = RegExp.multiline;
    RegExp['$*'] = true;
    return [before, RegExp.multiline, Host.multiline, RegExp[Symbol.species] === RegExp];
  });
  assert.deepEqual(seen, [false, true, true, true]);
});

test('without WebAssembly, install says so', () => {
  const { stderr } = spawn(process.execPath, ['-e', "delete globalThis.WebAssembly; require('regexact/register')"]);
  assert.match(stderr, /needs WebAssembly/);
});

test('damaged built-ins change no result', () => {
  const [before, after] = inProcess(() => {
    require('regexact').install({ engine: 'compiled' });
    const { stringify } = JSON;
    const { defineProperty, getOwnPropertyDescriptor, ownKeys, deleteProperty } = Reflect;
    const subject = `${'a1 b2 '.repeat(200)}ж`;
    const work = (salt) => {
      const regexp = new RegExp(`(?<letter>(?i:[A-B]))(\\d)()()|${salt}`, 'gd');
      const match = regexp.exec(subject);
      const next = regexp[Symbol.matchAll](subject).next().value;
      const text =
        regexp[Symbol.replace](subject, '$2$<letter>') + regexp[Symbol.replace](subject, (it) => it + RegExp.$2);
      return [
        match,
        match.groups,
        match.indices,
        match.index,
        next,
        text,
        regexp[Symbol.split](subject),
        regexp[Symbol.match](subject),
      ];
    };
    const intact = work('x');
    const fail = () => {
      throw new Error('damaged');
    };
    const typed = Object.getPrototypeOf(Uint8Array);
    const classes = [
      Array,
      String,
      Map,
      WeakMap,
      Object,
      Function,
      Number,
      typed,
      ArrayBuffer,
      TextEncoder,
      WebAssembly.Memory,
      WebAssembly.Table,
      WebAssembly.Instance,
    ];
    const targets = [...classes, ...classes.map((it) => it.prototype), Buffer.prototype, Math, Reflect, WebAssembly];
    const saved = targets.flatMap((target) =>
      ownKeys(target).map((key) => [target, key, { __proto__: null, ...getOwnPropertyDescriptor(target, key) }]),
    );
    const polluted = ['index', 'input', 'groups', 'indices', 'letter', 'next', 'value', 'get', '0', '1', '2', '5'];
    const [objectPrototype, trap] = [Object.prototype, { __proto__: null, get: fail, set: fail, configurable: true }];
    let damaged;
    for (let index = 0; index < saved.length; index++) defineProperty(saved[index][0], saved[index][1], trap);
    for (let index = 0; index < polluted.length; index++) defineProperty(objectPrototype, polluted[index], trap);
    try {
      damaged = work('y');
    } finally {
      for (let index = 0; index < polluted.length; index++) deleteProperty(objectPrototype, polluted[index]);
      for (let index = 0; index < saved.length; index++)
        defineProperty(saved[index][0], saved[index][1], saved[index][2]);
    }
    return [stringify(intact), stringify(damaged)];
  });
  assert.equal(after, before);
});

test('Node reads the module from its file, and loads the script that holds it only if that file will not do', () => {
  const read = (name) => fs.readFileSync(`${root}/dist/${name}`);
  const scripts = { 'core.cjs': read('core.cjs'), 'embedded.cjs': read('embedded.cjs') };
  const whole = read('regexact.wasm');
  const run = (files) =>
    inProcess(
      (folder) => {
        const core = require(`${folder}/core.cjs`);
        // The engine starts later, when a program may have mocked the files.
        require('fs').readFileSync = undefined;
        return [
          new core.Regexact('b+').exec('abbc')[0],
          Object.keys(require.cache).some((it) => it.endsWith('embedded.cjs')),
        ];
      },
      { given: temporaryFolder({ ...scripts, ...files }) },
    );
  assert.deepEqual(run({ 'regexact.wasm': whole }), ['bb', process.getBuiltinModule === undefined]);
  assert.deepEqual(run({ 'regexact.wasm': whole.subarray(0, 1000) }), ['bb', true]);
  assert.deepEqual(run({}), ['bb', true]);
});

// The options that name an engine under test. `test262` and `fuzz` share them.

export const ENGINE_OPTIONS = {
  shell: { type: 'string' },
  adapter: { type: 'string' },
  preload: { type: 'string' },
  host: { type: 'boolean' },
  engine: { type: 'string' },
  runtime: { type: 'string' },
  timeout: { type: 'string' },
} as const;

export const ENGINE_HELP = `  --shell COMMAND        test an engine in its own shell, such as qjs, js102 or jsc
  --adapter COMMAND      test a matcher in any language, which answers lines of JSON (see docs/engines.md)
  --preload MODULE       test a module that patches RegExp.prototype.exec, or exports a RegExp class
  --host                 test the runtime's own RegExp
  --engine NAME          test this engine of regexact: auto, interpreter, compiled or reference
  --runtime PATH         the Node, Bun or Deno for the last three (default: this one)`;

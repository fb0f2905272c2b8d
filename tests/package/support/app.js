// The smallest programs that use the package, and what each of them prints.
const USE =
  "console.log(new RegExp('(?i:a)b').test('Ab'), /^(a+)+$/.test('a'.repeat(99) + '!'), new Regexact('a') instanceof RegExp);";

export const APPS = {
  'app.mjs': `import { Regexact, install } from 'regexact';\ninstall();\n${USE}`,
  'app.cjs': `const { Regexact, install } = require('regexact');\ninstall();\n${USE}`,
  'registered.mjs': `import 'regexact/register';\nimport { Regexact } from 'regexact';\n${USE}`,
};

export const APP_OUTPUT = 'true false true';

const USE_TOOLS = "console.log(parse('(?<é>a)|b', 'v').alternatives[0].elements[0].name);";

export const TOOL_APPS = {
  'tools.mjs': `import { parse } from 'regexact/tools';\n${USE_TOOLS}`,
  'tools.cjs': `const { parse } = require('regexact/tools');\n${USE_TOOLS}`,
};

export const TOOL_OUTPUT = 'é';

/** The options of a child process with plain output. A trap hangs where the patch is missing, hence the time limit. */
export const within = (cwd, env) => ({
  cwd,
  timeout: 120_000,
  env: { NO_COLOR: '1', FORCE_COLOR: undefined, DENO_NO_UPDATE_CHECK: '1', DENO_DIR: `${cwd}/.deno`, ...env },
});

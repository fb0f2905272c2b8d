import { parseArgs } from 'node:util';
import { analyze } from './analyze.js';
import { audit } from './audit.js';
import type { Command, Values } from './command.js';
import { diff } from './diff.js';
import { exec } from './exec.js';
import { fuzz } from './fuzz.js';
import { print, printable, quote } from './output.js';
import { shield } from './shield.js';
import { test262 } from './test262.js';
import { trace } from './trace.js';

const COMMANDS = new Map<string, Command>(Object.entries({ audit, shield, exec, trace, analyze, diff, fuzz, test262 }));

const HELP = `Usage: regexact COMMAND [arguments] [options]

JavaScript regular expressions exactly as ECMA-262 defines them.

${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`).join('\n')}

Each command takes --help and --json. Put -- before arguments that start with a dash. --version prints the version.`;

async function dispatch([name, ...rest]: string[], version: string): Promise<number> {
  if (name === '--help' || name === '-h' || name === '--version')
    return print(name === '--version' ? version : HELP).then(() => 0);
  const command = COMMANDS.get(name);
  if (command === undefined)
    throw new Error(`${name === undefined ? 'no command given' : `${quote(name)} is no command`}\n\n${HELP}`);
  const options = { ...command.options, json: { type: 'boolean' }, help: { type: 'boolean', short: 'h' } } as const;
  const { values, positionals } = parseArgs({ args: rest, options, allowPositionals: true });
  if (values.help) return print(command.help).then(() => 0);
  const [least, most] = command.arity;
  if (positionals.length < least || positionals.length > most) {
    throw new Error(`too ${positionals.length < least ? 'few' : 'many'} arguments\n${command.help.split('\n')[0]}`);
  }
  return command.run(positionals, values as Values);
}

/** Returns the exit code. */
export async function run(words: string[], version: string): Promise<number> {
  try {
    return await dispatch(words, version);
  } catch (error) {
    const message = printable(error instanceof Error ? error.message : String(error));
    console.error(message.startsWith('regexact: ') ? message : `regexact: ${message}`);
    return 2;
  }
}

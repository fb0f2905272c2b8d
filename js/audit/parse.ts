// A file as a syntax tree. Its name only hints at its dialect, so several are tried.
import fs from 'node:fs';
import path from 'node:path';
import { type ParseError, type ParserOptions, type ParserPlugin, parse } from '@babel/parser';
import type { Program } from '@babel/types';
import { decode } from '../cli/decode.js';
import { fileErrorOf, messageOf } from './text.js';

const OPTIONS: ParserOptions = {
  sourceType: 'unambiguous',
  // A misplaced `return`, a name declared twice or a break with strict mode hides no pattern.
  errorRecovery: true,
  allowReturnOutsideFunction: true,
  allowAwaitOutsideFunction: true,
  attachComment: false,
};

const PROPOSALS: ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'exportDefaultFrom',
  'sourcePhaseImports',
];

/** The likeliest first. `<T>x` is a cast in TypeScript and a tag in JSX, so no one dialect reads all. */
function dialectsOf(file: string): ParserPlugin[][] {
  const extension = path.extname(file).toLowerCase();
  const typed: ParserPlugin[][] = [['typescript'], ['typescript', 'jsx']];
  if (extension === '.tsx') return typed.toReversed();
  return ['.ts', '.cts', '.mts'].includes(extension) ? typed : [['jsx'], ['jsx', 'flow'], ...typed];
}

function readText(file: string): string {
  const bytes = fs.readFileSync(file);
  try {
    return decode(bytes, file);
  } catch {
    // Node runs such a file too, with a replacement character for each stray byte.
    return bytes.toString('utf8');
  }
}

function parseAs(text: string, plugins: ParserPlugin[]): Program {
  const { program, errors } = parse(text, { ...OPTIONS, plugins: [...plugins, ...PROPOSALS] });
  // By supplying semicolons the parser would get through prose, and misread other dialects.
  const misreading = errors?.find(({ reasonCode }) => reasonCode === 'MissingSemicolon');
  if (misreading) throw misreading;
  return program;
}

function describe(error: unknown): string {
  const { loc } = error as Partial<ParseError>;
  const message = messageOf(error);
  if (loc === undefined) return `cannot parse it: ${message}`;
  // The parser's own position, at the end of its message, counts columns from 0.
  return `cannot parse line ${loc.line}, column ${loc.column + 1}: ${message.slice(0, message.lastIndexOf(' ('))}`;
}

const reachOf = (error: unknown): number => (error as Partial<ParseError>).loc?.index ?? Infinity;

export function parseFile(file: string): Program | { failure: string } {
  let text: string;
  try {
    text = readText(file);
  } catch (error) {
    return { failure: fileErrorOf(error) };
  }
  const errors: unknown[] = [];
  for (const decorators of ['decorators-legacy', 'decorators'] as const) {
    for (const dialect of dialectsOf(file)) {
      try {
        return parseAs(text, [...dialect, decorators]);
      } catch (error) {
        errors.push(error);
      }
    }
  }
  // The dialect that got furthest is most likely the one that the author meant.
  return { failure: describe(errors.reduce((best, error) => (reachOf(error) > reachOf(best) ? error : best))) };
}

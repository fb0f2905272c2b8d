// The files that a program imports by a relative path, and what they export.
import fs from 'node:fs';
import path from 'node:path';
import type { Node } from '@babel/types';
import { SCRIPTS, extensionOf } from './files.js';
import { Unparsed, parseData, parseProgram } from './parse.js';
import { type Definition, type Tree, treeOf } from './scopes.js';
import { textOfFile } from './text.js';
import { keyOf } from './tree.js';

/** For each file that is read: how many others, and how large each may be. Constants live in small files. */
const MOST_IMPORTED = 16;
const LARGEST_IMPORTED = 1 << 18;

function resolve(specifier: string, from: string): string | undefined {
  if (!specifier.startsWith('.') || specifier.includes('\0')) return undefined;
  const base = path.resolve(path.dirname(from), specifier);
  // TypeScript imports `a.ts` as `a.js`.
  const typed = base.replace(/\.([cm]?)js(x?)$/, '.$1ts$2');
  const endings = [...SCRIPTS, '.json'];
  const files = [base, typed, ...endings.map((it) => base + it), ...endings.map((it) => path.join(base, `index${it}`))];
  return files.find((file) => {
    const facts = fs.existsSync(file) && fs.statSync(file);
    return facts && facts.isFile() && facts.size <= LARGEST_IMPORTED;
  });
}

export class Modules {
  readonly trees = new Map<string, Tree | undefined>();

  /** Undefined if it is missing, large or unreadable. Its constants are then unknown. */
  load(specifier: string, from: Tree): Tree | undefined {
    const file = resolve(specifier, from.file);
    if (file === undefined || (!this.trees.has(file) && this.trees.size === MOST_IMPORTED)) return undefined;
    if (!this.trees.has(file)) this.trees.set(file, read(file));
    return this.trees.get(file);
  }
}

function read(file: string): Tree | undefined {
  try {
    const [text, extension] = [textOfFile(fs.readFileSync(file)), extensionOf(file)];
    return treeOf(extension === '.json' ? parseData(text) : parseProgram(text, extension), file);
  } catch (error) {
    if (error instanceof Unparsed || 'syscall' in (error as Error)) return undefined;
    throw error;
  }
}

/** What the statements of an ES module may export under a name. */
export function exportsOf({ root, top }: Tree, name: string): Definition[] {
  const at = (node: Node) => ({ node, scope: top });
  const statements = root.type === 'Program' ? root.body : [];
  const named = statements.flatMap((statement): Definition[] => {
    if (statement.type === 'ExportDefaultDeclaration')
      return name === 'default' ? [{ at: at(statement.declaration) }] : [];
    if (statement.type !== 'ExportNamedDeclaration') return [];
    const { declaration, specifiers, source } = statement;
    const ids = declaration?.type === 'VariableDeclaration' ? declaration.declarations.map(({ id }) => id) : [];
    if (declaration?.type === 'FunctionDeclaration') ids.push(declaration.id!);
    const local = specifiers.flatMap((it) =>
      it.type === 'ExportSpecifier' && keyOf(it.exported) === name ? it.local : [],
    );
    return [...ids.filter((id) => keyOf(id) === name), ...local].map((id) =>
      source ? { at: at(source), member: keyOf(id), isImport: true } : { at: at(id) },
    );
  });
  const passedOn = statements.filter((it) => it.type === 'ExportAllDeclaration');
  return named.length > 0 ? named : passedOn.map(({ source }) => ({ at: at(source), member: name, isImport: true }));
}

// The files that a program imports by a relative path, and what they export.
import fs from 'node:fs';
import path from 'node:path';
import type { Node } from '@babel/types';
import { extensionOf, fileOfImport } from './files.js';
import { Unparsed, parseData, parseProgram } from './parse.js';
import { type Definition, type Tree, treeOf } from './scopes.js';
import { textOfFile } from './text.js';
import { keyOf } from './tree.js';

/** How many other files are read for one. */
const MOST_IMPORTED = 16;

export class Modules {
  /** By the path that each import spells, which may lead to no file. */
  readonly trees = new Map<string, Tree | undefined>();

  /** Undefined if it is missing, large or unreadable. Its constants are then unknown. */
  load(specifier: string, from: Tree): Tree | undefined {
    if (!specifier.startsWith('.')) return undefined;
    const spelled = path.resolve(from.file, '..', specifier);
    if (!this.trees.has(spelled) && this.trees.size < MOST_IMPORTED)
      this.trees.set(spelled, read(fileOfImport(spelled)));
    return this.trees.get(spelled);
  }
}

function read(file: string | undefined): Tree | undefined {
  if (file === undefined) return undefined;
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

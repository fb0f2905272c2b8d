// The one reader of programs: from a file's text to the sites of its patterns.
import { PAGES, extensionOf } from './files.js';
import { mayHaveSites } from './glance.js';
import type { Reading, Site } from './model.js';
import { Modules } from './modules.js';
import { type Part, partsOf } from './pages.js';
import { Unparsed, parseData, parseProgram } from './parse.js';
import { treeOf } from './scopes.js';
import { sitesOf } from './sites.js';
import { positionsIn } from './text.js';
import { sitesAmongTokens } from './tokens.js';

function shifted(site: Site, offset: number): Site {
  const receiver = site.consumer?.receiver;
  for (const range of receiver ? [site, receiver] : [site])
    [range.start, range.end] = [range.start + offset, range.end + offset];
  return site;
}

export function readSites(text: string, file: string): Reading {
  const [modules, kind] = [new Modules(), extensionOf(file)];
  let doubt: string | undefined;

  function read({ start, end, extension, isExpression }: Part): Site[] {
    const code = text.slice(start, end);
    if (!mayHaveSites(code)) return [];
    try {
      return sitesOf(treeOf(extension === '.json' ? parseData(code) : parseProgram(code, extension), file), modules);
    } catch (error) {
      if (!(error instanceof Unparsed)) throw error;
      if (isExpression) return sitesAmongTokens(code);
      const at = error.offset === undefined || doubt ? undefined : positionsIn(text)(start + error.offset);
      doubt ??= `cannot parse ${at ? `line ${at.line}, column ${at.column}` : 'it'}: ${error.message}`;
      return sitesAmongTokens(code);
    }
  }

  const parts = PAGES.includes(kind) ? partsOf(text, kind) : [{ start: 0, end: text.length, extension: kind }];
  const sites = parts.flatMap((part) => read(part).map((site) => shifted(site, part.start)));
  sites.sort((first, second) => first.start - second.start || second.end - first.end);
  return { sites, doubt, imported: [...modules.trees.keys()] };
}

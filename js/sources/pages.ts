// The code in a page or a component: its scripts, and the expressions in its template.
import type { Range } from './model.js';

export interface Part extends Range {
  /** The extension that a file of this code would have. */
  extension: string;
  /** Whether it is in a template, whose syntax need not be JavaScript's. */
  isExpression?: boolean;
}

const SCRIPT_TYPES = /^(|module|(text|application)\/(x-)?(javascript|ecmascript|typescript|babel|jsx))$/i;

/** What can start something that matters: a comment, a script, a style, an attribute that is code, or a brace. */
const OPENERS = /<!--|<(script|style|textarea|title)(?=[\s>])|\s(?:[:@]|v-|on)[\w.:-]{1,99}=(["'])|\{/gi;

const attributeOf = (tag: string, name: string): string =>
  RegExp(`\\s${name}=["']?([^"'\\s>]*)`, 'i').exec(tag)?.[1] ?? '';

/** The offset of the first match of a global pattern from `from` on, or the end of the text. */
function find(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** A `>` in the value of an attribute, as in Vue's `generic="T extends A<B>"`, does not end a tag. */
function endOfTag(text: string, from: number): number {
  let at = find(text, /[>"']/g, from);
  while (at < text.length && text[at] !== '>')
    at = find(text, /[>"']/g, find(text, text[at] === '"' ? /"/g : /'/g, at + 1) + 1);
  return at + 1;
}

/** It stops at a script, so that a stray brace cannot hide one. */
function endOfBraces(text: string, from: number): number {
  let [at, depth] = [from - 1, 1];
  while (depth > 0 && (at = find(text, /[{}]|<script/gi, at + 1)) < text.length && text[at] !== '<')
    depth += text[at] === '{' ? 1 : -1;
  return at;
}

export function partsOf(text: string, extension: string): Part[] {
  const parts: Part[] = [];
  const isHtml = extension.startsWith('.htm');
  let from = 0;
  if (extension === '.astro' && text.trimStart().startsWith('---')) {
    const start = text.indexOf('---') + 3;
    parts.push({ start, end: (from = find(text, /^---/gm, start)), extension: '.ts' });
  }
  for (let match; (match = Object.assign(OPENERS, { lastIndex: from }).exec(text));) {
    const [opener, element, quote] = match;
    const start = element ? endOfTag(text, match.index) : match.index + opener.length;
    if (element && !isHtml && /^t/i.test(element)) from = match.index + opener.length;
    else if (element) {
      const tag = text.slice(match.index, start);
      from = tag.endsWith('/>') && !isHtml ? start : find(text, RegExp(`</${element}`, 'gi'), start);
      const language = attributeOf(tag, 'lang') || (extension === '.astro' ? 'ts' : 'js');
      if (element.toLowerCase() === 'script' && SCRIPT_TYPES.test(attributeOf(tag, 'type')))
        parts.push({ start, end: from, extension: `.${language === 'typescript' ? 'ts' : language}` });
    } else if (opener === '<!--') from = find(text, /-->/g, start - 2);
    else if (!quote && (isHtml || (extension === '.vue' && text[start] !== '{'))) from = start;
    else {
      from = quote ? find(text, quote === '"' ? /"/g : /'/g, start) : endOfBraces(text, start);
      // Svelte starts a block with a word such as `#if`.
      const word = /^(?:[#@][a-z]+|:else if)?/.exec(text.slice(start, start + 9))![0];
      parts.push({ start: start + word.length, end: from, extension: '.tsx', isExpression: true });
    }
  }
  return parts;
}

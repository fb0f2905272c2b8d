// A Babel plugin. The host parses literals, so one with newer syntax must become a call to the patched constructor.
import type * as Babel from '@babel/core';
import type { PatternSyntaxError } from '../api.js';
import { isForBundler, isNewer } from '../plugin/literals.js';
import { analyze } from './core.js';

interface PluginOptions {
  /** Turns every literal into a call, so that the host parses none. */
  all?: boolean;
}

export default function regexact({ types }: typeof Babel, { all = false }: PluginOptions = {}): Babel.PluginObj {
  return {
    name: 'regexact',
    visitor: {
      RegExpLiteral(path) {
        if (path.findParent(({ node }) => isForBundler(node))) return;
        const { pattern, flags } = path.node;
        try {
          analyze(pattern, flags);
        } catch (error) {
          const { message, offset, kind } = error as PatternSyntaxError;
          throw Object.assign(path.buildCodeFrameError(message, SyntaxError), { offset, kind });
        }
        if (!all && !isNewer(pattern, flags)) return;
        // A literal ignores any variable named RegExp. The patch reaches the constructor of every literal.
        const constructor = path.scope.getBinding('RegExp')
          ? types.memberExpression(types.regExpLiteral('(?:)'), types.identifier('constructor'))
          : types.identifier('RegExp');
        path.replaceWith(types.newExpression(constructor, [types.stringLiteral(pattern), types.stringLiteral(flags)]));
        path.skip();
      },
    },
  };
}

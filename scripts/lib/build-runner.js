// The Test262 runner and its worker, as files of the package.
import { bundle, forNode } from './bundle.js';

export async function buildRunner() {
  await Promise.all([
    bundle('test262', 'test262.cjs', { ...forNode, minifySyntax: true, minifyWhitespace: true, lineLimit: 120 }),
    // The worker loads the user's module with `import()`, which must not become `require`.
    bundle('test262-worker', 'test262-worker.cjs', { ...forNode, supported: { 'dynamic-import': true } }),
  ]);
}

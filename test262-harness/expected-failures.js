// Tests that fail for a reason that lies in the host. One that passes on such a host fails the run.

/** Older hosts do, in their String methods, which regexact leaves alone. */
function readsSymbolMethodsOfPrimitives() {
  let read = false;
  Object.defineProperty(Number.prototype, Symbol.split, { configurable: true, get: () => void (read = true) });
  ''.split(/** @type {never} */ (1));
  Reflect.deleteProperty(Number.prototype, Symbol.split);
  return read;
}

const PRIMITIVES = [
  'match/cstm-matcher-on-bigint-primitive.js',
  'match/cstm-matcher-on-boolean-primitive.js',
  'match/cstm-matcher-on-number-primitive.js',
  'match/cstm-matcher-on-string-primitive.js',
  'matchAll/cstm-matchall-on-bigint-primitive.js',
  'matchAll/cstm-matchall-on-number-primitive.js',
  'matchAll/cstm-matchall-on-string-primitive.js',
  'replace/cstm-replace-on-bigint-primitive.js',
  'replace/cstm-replace-on-boolean-primitive.js',
  'replace/cstm-replace-on-number-primitive.js',
  'replace/cstm-replace-on-string-primitive.js',
  'replaceAll/cstm-replaceall-on-bigint-primitive.js',
  'replaceAll/cstm-replaceall-on-boolean-primitive.js',
  'replaceAll/cstm-replaceall-on-number-primitive.js',
  'replaceAll/cstm-replaceall-on-string-primitive.js',
  'search/cstm-search-on-bigint-primitive.js',
  'search/cstm-search-on-boolean-primitive.js',
  'search/cstm-search-on-number-primitive.js',
  'search/cstm-search-on-string-primitive.js',
  'split/cstm-split-on-bigint-primitive.js',
  'split/cstm-split-on-boolean-primitive.js',
  'split/cstm-split-on-number-primitive.js',
  'split/cstm-split-on-string-primitive.js',
];

/** @returns {Map<string, string>} the reason for each file */
export function expectedFailures() {
  const reason = "the host's String method looks for a Symbol method on a primitive";
  return new Map(
    readsSymbolMethodsOfPrimitives() ? PRIMITIVES.map((file) => [`built-ins/String/prototype/${file}`, reason]) : [],
  );
}

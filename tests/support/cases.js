// Runs a case of tests/cases. It imports nothing, so that browsers can load it too.

/** `make` is `new RegExp` or its like. The result has the form of a case's `expected`. */
export function runCase({ source, flags, input, lastIndex = 0, method, replacement }, make) {
  let regexp;
  try {
    regexp = make(source, flags);
  } catch (error) {
    return error.name;
  }
  regexp.lastIndex = lastIndex;
  const describe = (match) =>
    match && { index: match.index, captures: match, groups: match.groups, indices: match.indices };
  const result = method === undefined ? describe(regexp.exec(input)) : input[method](regexp, replacement);
  return JSON.parse(
    JSON.stringify(method === 'matchAll' ? [...result] : result, (key, value) => {
      return key === 'groups' && value
        ? Object.fromEntries(Object.entries(value).map(([name, it]) => [name, it ?? null]))
        : value;
    }),
  );
}

export const trapCase = (trap, count) => ({ ...trap, input: trap.prefix + trap.pump.repeat(count) + trap.suffix });

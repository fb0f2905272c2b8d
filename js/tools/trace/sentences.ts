// A sentence for every step that a search can take, in our own words. Read it beside `src/reference`.
// Each function words all the steps of an operation for one run. Only those that the run has taken are used.
import {
  type Run,
  type Scene,
  type Sentence,
  type Sentences,
  beside,
  character,
  counted,
  neighbour,
  part,
  quote,
  textOf,
} from './phrases.js';

const not = (holds: boolean): string => (holds ? '' : 'not ');
const checkState = ({ index }: Scene): string => `Checks that position ${index} lies within the text`;
const checkRest = (scene: Scene): string => `Checks that there are steps that follow ${scene.here}`;
const prepare = (what: string): string => `Prepares the steps that follow ${what}`;
const runsForward = (holds: boolean): string => `Matching ${holds ? 'runs' : 'does not run'} forward here`;
const runsBackward = 'Matching runs backward here';
const fetchText = 'Takes the text';
const readPosition = ({ index }: Scene): string => `The position is ${index}`;
const readLength = ({ input }: Scene): string => `The text ends at ${input.length}`;
const keepCaptures = ({ captures }: Scene): string =>
  `Takes the captures, with ${counted(captures.filter(Boolean).length, 'group')} set`;
const makeState = ({ next }: Scene): string => `Makes the state to go on with, at ${next.index}`;

/** Every matcher opens with two checks. Most then fetch the text. */
const opening = (step: string): Sentences => ({
  [`${step}.a`]: checkState,
  [`${step}.b`]: checkRest,
  [`${step}.c`]: fetchText,
});

/** What a run of Canonicalize was given, and what it has made of that. */
const given = ({ took }: Run): number => took[1];
const canonical = ({ took }: Run): number => took['1.a'] ?? ('10' in took ? took[6] : took[1]);
const ignoresCase = ({ last }: Run): boolean => last !== '2';

function search(scene: Scene, { took, last }: Run): Sentences {
  const { start, index, previous } = scene;
  const [isMatch, isOver] = ['13.e.i' in took, '13.a.ii' in took];
  const failed = `No match starts at ${previous.start}`;
  return {
    '13.a': isOver ? 'No start is left' : `The start ${start} lies within the text`,
    '13.a.ii': ['No start is left, so there is no match', 'result'],
    '13.b': `The start ${start} lies before ${neighbour(scene, false)}`,
    '13.c': `An attempt starts at ${start}`,
    '13.d': `The attempt from ${previous.start} has ${isMatch ? 'succeeded' : 'failed'}`,
    '13.d.i': last === '13.d.i.2' ? 'The flag y is on' : 'The flag y is off, so the start may move',
    '13.d.i.2': [`${failed}, and the flag y allows no other start`, 'result'],
    '13.d.ii': isOver
      ? `${failed}, the end of the text`
      : [`${failed}, so the search moves on to ${start}`, 'backtrack'],
    '13.e.i': [`The pattern matches ${textOf(scene, start, index)}, from ${start} to ${index}`, 'result'],
  };
}

const attempt = ({ index }: Scene): Sentences => ({
  '2.a': 'Checks that the text is valid',
  '2.b': checkState,
  '2.c': prepare('the whole pattern'),
  '2.c.i': checkState,
  '2.c.ii': `The end of the pattern is reached at ${index}`,
  '2.d': 'No group is set yet',
  '2.e': makeState,
  '2.f': `Tries the whole pattern at ${index}`,
});

function sequence(scene: Scene): Sentences {
  const next = `${part(scene.source, scene.next.pattern)} at ${scene.index}`;
  const steps = (step: string, first: string): Sentences => ({
    [`${step}.i`]: checkState,
    [`${step}.ii`]: checkRest,
    [`${step}.iii`]: prepare(`the ${first} part of ${scene.here}`),
    [`${step}.iii.1`]: checkState,
    [`${step}.iii.2`]: `The ${first} part has matched, so it goes on with ${next}`,
    [`${step}.iv`]: `Tries the ${first} part, ${next}`,
  });
  return { ...steps('1.a', 'left'), ...steps('2.b', 'right') };
}

function alternatives(scene: Scene, { last }: Run): Sentences {
  const { pattern, next, origin } = scene;
  // The strings of a class are alternatives too, but they all have its place in the pattern.
  const isClass = `${next.pattern}` === `${pattern}`;
  const choice = `choice in ${scene.here}`;
  const alternative = (from: number, to: number): string =>
    from === to ? 'empty alternative' : `alternative ${part(scene.source, [from, to])}`;
  const failed = `${isClass ? `A ${choice}` : `The ${alternative(pattern[0], next.pattern[0] - 1)}`} leads nowhere`;
  return {
    ...opening('1'),
    '1.c': `Tries the ${isClass ? `longest untried ${choice}` : alternative(...next.pattern)} at ${origin}`,
    '1.d': last === '1.d' ? `The first ${choice} has succeeded` : failed,
    '1.e': [
      `${failed}, so ${isClass ? 'the next' : part(scene.source, next.pattern)} is tried at ${origin}`,
      'backtrack',
    ],
  };
}

function characterSet(scene: Scene, { took, last, runs }: Run): Sentences {
  const { index, next } = scene;
  const isBackward = '2.f' in took;
  const [text, seen] = [beside(scene, isBackward), neighbour(scene, isBackward)];
  const [folding] = runs.Canonicalize ?? [];
  const isNegated = took['2.m'] === 1;
  const isFound = isNegated ? last === '2.n' : last === '2.q';
  const set = scene.here;
  // A class that holds strings wants their characters one at a time.
  const only = !isNegated && (set[1] === '[' || set.startsWith('/\\p')) && character(took['2.l']);
  const wanted = only ? `${only} in ${set}` : set;
  const inAnyCase =
    folding && ignoresCase(folding) && text.toLowerCase() !== text.toUpperCase() ? ' with case ignored' : '';
  const place = `${seen} ${isBackward ? 'before' : 'at'} ${index}`;
  const mismatch: Sentence = [`${place} does not match ${wanted}${inAnyCase}`, 'fail'];
  return {
    ...opening('2'),
    '2.d': readPosition,
    '2.e': runsForward(!isBackward),
    '2.f': runsBackward,
    '2.g': readLength,
    '2.h': last === '2.h' ? [`No character is left for ${set} at ${index}, ${seen}`, 'fail'] : 'A character is left',
    '2.i': `The character starts at ${isBackward ? index - text.length : index}`,
    '2.j': `Reads ${seen}`,
    '2.k': `${seen} is compared as ${folding && character(canonical(folding))}`,
    '2.l': `${seen} is ${not(isFound)}a character that ${set} ${isNegated ? 'excludes' : 'wants here'}`,
    '2.m':
      last === '2.m'
        ? mismatch
        : isNegated
          ? `${set} is negated, so matching goes on`
          : `${set} wants ${seen}, so matching goes on`,
    '2.n': last === '2.n' ? mismatch : `${set} does not exclude ${seen}`,
    '2.o': keepCaptures,
    '2.p': makeState,
    '2.q': [
      `${place} matches ${wanted}${inAnyCase}, so the position moves ${isBackward ? 'back ' : ''}to ${next.index}`,
      'consume',
    ],
  };
}

function backreference(scene: Scene, { took, last, runs }: Run): Sentences {
  const { index, next, captures } = scene;
  const isBackward = '1.m' in took;
  const group = scene.label(took['1.f.i.2']);
  const [from, to] = captures[took['1.f.i.2'] - 1] ?? [0, 0];
  const reference = scene.here;
  const wanted = `${textOf(scene, from, to)}, the text of group ${group}`;
  const place = `${isBackward ? 'before' : 'at'} ${index}`;
  const compared = runs.Canonicalize ?? [];
  const inAnyCase = compared.some(ignoresCase) ? ' with case ignored' : '';
  const [expected, seen] = compared.slice(-2).map((run) => character(given(run)));
  return {
    ...opening('1'),
    '1.d': keepCaptures,
    '1.e': `${reference} has no text yet`,
    '1.f': `Tries each group of ${reference}`,
    '1.f.i': (_, number) => `Group ${scene.label(number)} is ${not(captures[number - 1] !== undefined)}set`,
    '1.f.i.1': `Checks that no other group of ${reference} is set`,
    '1.f.i.2': `${reference} wants ${wanted}`,
    '1.g':
      last === '1.g'
        ? [`No group of ${reference} is set, so it holds at ${index} and consumes nothing`, 'assert']
        : `Group ${group} is set`,
    '1.h': readPosition,
    '1.i': `The text of group ${group} starts at ${from}`,
    '1.j': `The text of group ${group} ends at ${to}`,
    '1.k': `The text of group ${group} has ${counted(took['1.k'], 'character')}`,
    '1.l': runsForward(!isBackward),
    '1.m': runsBackward,
    '1.n': readLength,
    '1.o':
      last === '1.o' ? [`Too little is left ${place} for ${wanted}`, 'fail'] : `Enough is left ${place} for ${wanted}`,
    '1.p': `Takes the text ${place}`,
    '1.q':
      last === '1.q'
        ? [`${reference} ${place} wants ${wanted}, but finds ${seen} in place of ${expected}`, 'fail']
        : `Each character matches the text of group ${group}${inAnyCase}`,
    '1.r': makeState,
    '1.s': [
      `${textOf(scene, index, next.index)} ${place} repeats group ${group}${inAnyCase}, so the position ${next.index === index ? 'stays at' : `moves ${isBackward ? 'back ' : ''}to`} ${next.index}`,
      'consume',
    ],
  };
}

function repeat(scene: Scene, { last }: Run): Sentences {
  const { here: loop, index, origin, iterations, captures, next } = scene;
  const [ended, coming] = [`Iteration ${iterations} of ${loop}`, `iteration ${iterations + 1}`];
  const after = `after ${counted(iterations, 'iteration')}`;
  const [isFull, isShort] = [last === '1', last === '8'];
  const cleared = captures.flatMap((range, group) => (range && !next.captures[group] ? [scene.label(group + 1)] : []));
  const groups = cleared.length > 3 ? counted(cleared.length, 'group') : `group ${cleared.join(' and group ')}`;
  const tries = `tries ${coming} at ${index}${cleared.length > 0 ? `, forgetting the text of ${groups}` : ''}`;
  return {
    1: isFull
      ? [`${loop} is at its maximum ${after}, so matching goes on at ${index}`, 'repeat']
      : `${loop} allows ${coming}`,
    2: prepare(coming),
    '2.a': checkState,
    '2.b':
      last === '2.b'
        ? [`${ended} matched nothing at ${index} and is not required, so it is rejected`, 'fail']
        : `${ended} ${origin === index ? 'matched nothing but is required' : `matched ${textOf(scene, origin, index)}`}, so it stands`,
    '2.c': `${loop} ${isShort ? 'is short of' : 'has'} its minimum ${after}`,
    '2.d': `${loop} is ${not(isFull)}at its maximum ${after}`,
    '2.e': `Goes back to the start of ${loop} at ${index}`,
    3: keepCaptures,
    4: `Any group within ${loop} is unset for ${coming}`,
    5: fetchText,
    6: readPosition,
    7: `Makes the state to go on with, at ${index}`,
    8: isShort
      ? [`${loop} is short of its minimum, so it ${tries}`, 'repeat']
      : `${loop} has its minimum, so ${coming} is not required`,
    9: `${loop} is ${last === '10' ? 'greedy' : 'lazy'}`,
    '9.a': [`${loop} is lazy, so it first tries to stop at ${index}, ${after}`, 'repeat'],
    '9.b': `Stopping ${loop} ${after} ${last === '9.b' ? 'has succeeded' : 'leads nowhere'}`,
    '9.c': [`Stopping leads nowhere, so ${loop} ${tries}`, 'backtrack'],
    10: [`${loop} is greedy, so it ${tries}`, 'repeat'],
    11: `Iteration ${iterations + 1} of ${loop} ${last === '11' ? 'has succeeded' : 'leads nowhere'}`,
    12: [`${loop} gives up ${coming}, which leads nowhere, and stops at ${index}`, 'backtrack'],
  };
}

function capture(scene: Scene, { took }: Run): Sentences {
  const { origin, index } = scene;
  const group = `Group ${scene.label(took['3.c.viii'])}`;
  const [from, to] = [Math.min(origin, index), Math.max(origin, index)];
  const [ordered, range] = [`Checks that ${from} is not past ${to}`, `${group} runs from ${from} to ${to}`];
  return {
    ...opening('3'),
    '3.c': prepare(scene.here),
    '3.c.i': checkState,
    '3.c.ii': keepCaptures,
    '3.c.iii': fetchText,
    '3.c.iv': `${group} started at ${origin}`,
    '3.c.v': readPosition,
    '3.c.vi': runsForward('3.c.vi.1' in took),
    '3.c.vi.1': ordered,
    '3.c.vi.2': range,
    '3.c.vii': runsBackward,
    '3.c.vii.1': 'Checks that matching runs backward',
    '3.c.vii.2': ordered,
    '3.c.vii.3': range,
    '3.c.viii': `${group} is set, from ${from} to ${to}`,
    '3.c.ix': makeState,
    '3.c.x': [`${group} captures ${textOf(scene, from, to)}, from ${from} to ${to}`, 'capture'],
    '3.d': `Tries ${scene.here} at ${index}`,
  };
}

const isWord = ({ last }: Run): boolean => last === '4';

/** The algorithms are those of `^`, `$`, `\b`, `\B`, and then the four lookarounds. */
function assertion(scene: Scene, run: Run): Sentences {
  const { algorithm, took, last, runs } = run;
  if (algorithm > 4) return lookaround(scene, run);
  const verdict = (holds: boolean, reason: string): Sentence => [
    `${scene.here} ${holds ? 'holds' : 'fails'} at ${scene.index}, ${reason}`,
    holds ? 'assert' : 'fail',
  ];
  const shared = { ...opening('1'), '1.d': readPosition };
  if (algorithm > 2) {
    const [before, after] = runs.IsWordChar.map(isWord);
    const reason = `between ${neighbour(scene, true)} and ${neighbour(scene, false)}, as ${['neither', 'just one', 'each'][+before + +after]} is a word character`;
    return {
      ...shared,
      '1.e': `${before ? 'A' : 'No'} word character lies before ${scene.index}`,
      '1.f': `${after ? 'A' : 'No'} word character lies at ${scene.index}`,
      '1.g':
        last === '1.g'
          ? verdict(true, reason)
          : `${before === after ? 'No' : 'A'} word boundary lies at ${scene.index}`,
      '1.h': verdict(false, reason),
    };
  }
  const isStart = algorithm === 1;
  const holds = `1.${isStart ? 'e' : 'f'}.i` in took;
  const text = beside(scene, isStart);
  const place = text ? `${isStart ? 'after' : 'before'} ${quote(text)}` : neighbour(scene, isStart);
  const lacksFlag = !holds && '\n\r\u2028\u2029'.includes(text);
  const test = `Position ${scene.index}, ${place}, is ${not(holds)}one that ${scene.here} wants`;
  const result = verdict(holds, lacksFlag ? `${place}, as the flag m is off` : place);
  return isStart
    ? { ...shared, '1.e': test, '1.e.i': result, '1.f': result }
    : { ...shared, '1.e': readLength, '1.f': test, '1.f.i': result, '1.g': result };
}

function lookaround(scene: Scene, { algorithm, last }: Run): Sentences {
  const { origin, index } = scene;
  const look = scene.here;
  const isNegative = algorithm % 2 === 0;
  const hasFailed = last === '2.e';
  const found = hasFailed === isNegative ? `finds ${textOf(scene, origin, index)}` : 'finds no match';
  const holds: Sentence = [`${look} ${found}, so it holds and matching goes on at ${origin}`, 'assert'];
  return {
    ...opening('2'),
    '2.c': prepare(look),
    '2.c.i': checkState,
    '2.c.ii': `The end of ${look} is reached at ${index}`,
    '2.d': [
      `${look} looks ${algorithm > 6 ? 'behind' : 'ahead'} from ${origin}, and must find ${isNegative ? 'no' : 'a'} match`,
      'assert',
    ],
    '2.e': hasFailed ? [`${look} ${found}, so it fails at ${origin}`, 'fail'] : `${look} ${found}, as it must`,
    '2.f': isNegative ? holds : `Checks that ${look} has matched`,
    '2.g': keepCaptures,
    '2.h': fetchText,
    '2.i': `${look} started at ${origin}`,
    '2.j': makeState,
    '2.k': holds,
  };
}

/** The first run in a call is about the character before the position, and the second about the one after. */
function wordCharacter(scene: Scene, run: Run): Sentences {
  const isBefore = run === run.runs.IsWordChar[0];
  const seen = neighbour(scene, isBefore);
  const verdict = `${seen} is ${not(isWord(run))}a word character`;
  return {
    1: readLength,
    2: `${run.last === '2' ? 'No' : 'A'} character lies ${isBefore ? 'before' : 'at'} ${scene.index}`,
    3: `Reads ${seen}`,
    4: verdict,
    5: verdict,
  };
}

/** Its check asks for the flags only if there are more characters. */
function wordCharacters(_: Scene, { runs }: Run): Sentences {
  const hasMore = 'HasEitherUnicodeFlag' in runs;
  return {
    1: 'The ASCII letters and digits and "_" are word characters',
    2: `Case folding adds ${hasMore ? 'some' : 'no'} word characters here`,
    3: 'Checks that only Unicode case folding adds word characters',
    4: `The word characters are ${not(!hasMore)}all ASCII`,
  };
}

function canonicalize(_: Scene, run: Run): Sentences {
  const { took, last } = run;
  const [seen, upper] = [character(given(run)), character(took[6])];
  const result = `${seen} is compared as ${canonical(run) === given(run) ? 'it is' : character(canonical(run))}`;
  const isLonger = `${seen} takes several code units in uppercase`;
  return {
    1: `Unicode case folding does ${not('1.a' in took)}apply to ${seen}`,
    '1.a': last === '1.a' ? `${seen} has a case folding, so ${result}` : `${seen} has no other case folding`,
    '1.b': result,
    2: last === '2' ? `Case matters, so ${result}` : `Case is ignored for ${seen}`,
    3: `Checks that ${seen} is one code unit`,
    4: `Takes ${seen} as a code point`,
    5: last === '7' ? isLonger : `${seen} is ${upper} in uppercase`,
    6: `Takes the uppercase form of ${seen}`,
    7: last === '7' ? `${isLonger}, so ${result}` : `${upper} is one code unit`,
    8: `Takes the code unit ${upper}`,
    9: last === '9' ? `${upper} is ASCII and ${seen} is not, so ${result}` : `${upper} may stand for ${seen}`,
    10: result,
  };
}

export const SENTENCES: Record<string, (scene: Scene, run: Run) => Sentences> = {
  RegExpBuiltinExec: search,
  CompilePattern: attempt,
  CompileSubpattern: (scene) => ({
    ...opening('6'),
    '6.c': `Tries ${scene.here} at ${scene.index}`,
  }),
  EmptyMatcher: (scene) => ({ ...opening('1'), '1.c': `Consumes nothing, and goes on at ${scene.index}` }),
  MatchSequence: sequence,
  MatchTwoAlternatives: alternatives,
  CharacterSetMatcher: characterSet,
  BackreferenceMatcher: backreference,
  RepeatMatcher: repeat,
  CompileAtom: capture,
  CompileAssertion: assertion,
  IsWordChar: wordCharacter,
  WordCharacters: wordCharacters,
  Canonicalize: canonicalize,
  HasEitherUnicodeFlag: (_, { last }) => ({
    1: `The pattern has ${last === '2' ? 'neither' : 'one'} of the flags u and v`,
    '1.a': 'A character is a code point here',
    2: 'A character is a code unit here',
  }),
};

export type { PatternSyntaxError, SyntaxErrorKind } from './api.js';

/**
 * What a program does with a pattern. `exec` finds one match; or all of them under the flag `g`; from any `lastIndex`
 * under `y`. `test` asks only whether there is a match. `split` finds all matches, whatever the flags.
 */
export type Use = 'exec' | 'test' | 'split';

export interface ToolOptions {
  /** `exec` by default. */
  use?: Use | undefined;
}

/** How a pattern fares on an engine that backtracks plainly. */
export function audit(source: string, flags?: string, options?: ToolOptions): Audit;

export interface Audit {
  verdict: 'safe' | 'polynomial' | 'exponential' | 'unknown';
  /** The degree of the polynomial that the attack shows. */
  degree?: number;
  /** Every polynomial or exponential verdict has one. */
  attack?: Attack;
  /** With an attack, the start and the end of the part of the source to blame. */
  span?: [number, number];
  /** No text up to this length takes plain backtracking over a million steps. It is -1 if even the empty text may. */
  harmlessLength: number;
  /** Why, in words. The wording may change. */
  reason: string;
}

/** For a number `n`, the text is each `prefix + pump.repeat(n)` in turn, and then the suffix. */
export interface Attack {
  pumps: { prefix: string; pump: string }[];
  suffix: string;
}

/** Whether both give the same results on every text. */
export function diff(first: Written, second: Written, options?: ToolOptions): Diff;

/** A RegExp is one. */
export interface Written {
  source: string;
  flags?: string | undefined;
}

export interface Diff {
  verdict: 'same' | 'different' | 'unknown';
  /** A text on which they differ. */
  text?: string;
  /** The `lastIndex` from which they differ on it, unless that is 0. */
  lastIndex?: number;
  /** Why, in words. The wording may change. */
  reason: string;
}

/** A rewrite that `diff` calls the same in this use, and `audit` calls safe, if a bounded search finds one. */
export function repair(source: string, flags?: string, options?: ToolOptions): Repair;

export interface Repair {
  /** For the same flags. */
  source?: string;
  /** Why, in words. The wording may change. */
  reason: string;
}

/** The syntax tree of a pattern, with the node types and the fields of `@eslint-community/regexpp`. */
export function parse(source: string, flags?: string): Pattern;

export type Node =
  | Pattern
  | Alternative
  | Element
  | Modifiers
  | ModifierFlags
  | CharacterClassRange
  | ClassIntersection
  | ClassSubtraction
  | ClassStringDisjunction
  | StringAlternative;

export type Element = Assertion | Quantifier | QuantifiableElement;
export type QuantifiableElement =
  | Group
  | CapturingGroup
  | LookaheadAssertion
  | Backreference
  | Character
  | CharacterSet
  | CharacterClass
  | ExpressionCharacterClass;

export interface NodeBase<Type extends string, Parent> {
  type: Type;
  /** It is not enumerable, and nor are `references` and `resolved`. So `JSON.stringify` meets no cycle. */
  parent: Parent;
  /** The place in the source, in UTF-16 code units. */
  start: number;
  end: number;
  /** The source from `start` to `end`. */
  raw: string;
}

type AtomParent = Alternative | Quantifier;
type OperandParent = CharacterClass | ClassIntersection | ClassSubtraction;

export interface Pattern extends NodeBase<'Pattern', null> {
  alternatives: Alternative[];
}

export interface Alternative extends NodeBase<'Alternative', Pattern | Group | CapturingGroup | LookaroundAssertion> {
  elements: Element[];
}

/** `(?:…)` or `(?i-m:…)` */
export interface Group extends NodeBase<'Group', AtomParent> {
  modifiers: Modifiers | null;
  alternatives: Alternative[];
}

export interface Modifiers extends NodeBase<'Modifiers', Group> {
  add: ModifierFlags;
  /** Null if there is no `-`. */
  remove: ModifierFlags | null;
}

export interface ModifierFlags extends NodeBase<'ModifierFlags', Modifiers> {
  ignoreCase: boolean;
  multiline: boolean;
  dotAll: boolean;
}

export interface CapturingGroup extends NodeBase<'CapturingGroup', AtomParent> {
  name: string | null;
  alternatives: Alternative[];
  /** Groups of one name may share this array. */
  references: Backreference[];
}

export interface Quantifier extends NodeBase<'Quantifier', Alternative> {
  min: number;
  /** `Infinity` if there is no limit. */
  max: number;
  greedy: boolean;
  element: QuantifiableElement;
}

export type Assertion = EdgeAssertion | WordBoundaryAssertion | LookaroundAssertion;
export type LookaroundAssertion = LookaheadAssertion | LookbehindAssertion;

/** `^` or `$` */
export interface EdgeAssertion extends NodeBase<'Assertion', Alternative> {
  kind: 'start' | 'end';
}

export interface WordBoundaryAssertion extends NodeBase<'Assertion', Alternative> {
  kind: 'word';
  negate: boolean;
}

export interface LookaheadAssertion extends NodeBase<'Assertion', AtomParent> {
  kind: 'lookahead';
  negate: boolean;
  alternatives: Alternative[];
}

export interface LookbehindAssertion extends NodeBase<'Assertion', Alternative> {
  kind: 'lookbehind';
  negate: boolean;
  alternatives: Alternative[];
}

export type Backreference = UnambiguousBackreference | AmbiguousBackreference;

export interface UnambiguousBackreference extends NodeBase<'Backreference', AtomParent> {
  ref: number | string;
  ambiguous: false;
  resolved: CapturingGroup;
}

/** `\k<name>`, where several groups bear the name. */
export interface AmbiguousBackreference extends NodeBase<'Backreference', AtomParent> {
  ref: string;
  ambiguous: true;
  /** Backreferences to one name share this array. */
  resolved: CapturingGroup[];
}

export interface Character extends NodeBase<
  'Character',
  AtomParent | OperandParent | CharacterClassRange | StringAlternative
> {
  /** A code point under the flag `u` or `v`, and otherwise a code unit. */
  value: number;
}

export type CharacterSet = AnyCharacterSet | EscapeCharacterSet | UnicodePropertyCharacterSet;

/** `.` */
export interface AnyCharacterSet extends NodeBase<'CharacterSet', AtomParent> {
  kind: 'any';
}

export interface EscapeCharacterSet extends NodeBase<'CharacterSet', AtomParent | OperandParent> {
  kind: 'digit' | 'space' | 'word';
  negate: boolean;
}

/** `\p{key=value}` or `\p{key}`. A lone category, as in `\p{Lu}`, is a value of the key `General_Category`. */
export interface UnicodePropertyCharacterSet extends NodeBase<'CharacterSet', AtomParent | OperandParent> {
  kind: 'property';
  key: string;
  value: string | null;
  negate: boolean;
  /** Whether it is a property of strings. */
  strings: boolean;
}

export type ClassSetOperand =
  | Character
  | EscapeCharacterSet
  | UnicodePropertyCharacterSet
  | CharacterClass
  | ExpressionCharacterClass
  | ClassStringDisjunction;
export type CharacterClassElement = ClassSetOperand | CharacterClassRange;

export interface CharacterClass extends NodeBase<'CharacterClass', AtomParent | OperandParent> {
  /** Whether the pattern has the flag `v`. Only then can a class hold classes and strings. */
  unicodeSets: boolean;
  negate: boolean;
  elements: CharacterClassElement[];
}

export interface CharacterClassRange extends NodeBase<'CharacterClassRange', CharacterClass> {
  min: Character;
  max: Character;
}

/** A class with `&&` or `--`. */
export interface ExpressionCharacterClass extends NodeBase<'ExpressionCharacterClass', AtomParent | OperandParent> {
  negate: boolean;
  expression: ClassIntersection | ClassSubtraction;
}

export interface ClassIntersection extends NodeBase<'ClassIntersection', ExpressionCharacterClass | ClassIntersection> {
  left: ClassIntersection | ClassSetOperand;
  right: ClassSetOperand;
}

export interface ClassSubtraction extends NodeBase<'ClassSubtraction', ExpressionCharacterClass | ClassSubtraction> {
  left: ClassSubtraction | ClassSetOperand;
  right: ClassSetOperand;
}

/** `\q{…}` */
export interface ClassStringDisjunction extends NodeBase<'ClassStringDisjunction', OperandParent> {
  alternatives: StringAlternative[];
}

export interface StringAlternative extends NodeBase<'StringAlternative', ClassStringDisjunction> {
  elements: Character[];
}

// Patching a realm: all of it or none, and reversibly.
import type { Budget, Limits, Options, Statistics } from '../api.js';
import { currentInstance, engine } from '../engine/engine.js';
import { meter, stepsSoFar } from '../engine/meter.js';
import {
  SavedTypeError,
  append,
  create,
  defineProperty,
  deleteProperty,
  functionPrototype,
  isExtensible,
  mapGet,
} from '../intrinsics.js';
import { checkCallback, copyOptions, settingsOf } from '../options.js';
import { checkBudget, runOnBudget, spend } from './budget.js';
import { PatchedRegExp } from './constructor.js';
import { HostRegExp, iteratorPrototype, regExpPrototype } from './host.js';
import { forgetMatch } from './last-match.js';
import { limitsPassed } from './limits.js';
import { iteratorMethods, matchAllMethods } from './match-all.js';
import { looksNative, showAllAsNative, toStringPatch } from './native-text.js';
import { type Property, descriptorOf, propertiesOf, prototypeSources } from './properties.js';
import { endStaleLimits, mergeOptions, realmOptions, replaceOptions, runWithLimits } from './realm-options.js';
import { forgetObjects } from './slots.js';
import { defineStatics, statics } from './statics.js';
import { stringMethods, stringPrototype } from './string-methods.js';

export const installer = { install, uninstall, configure, withLimits, shareBudget, statistics };
type Installer = typeof installer;

/** On the patched constructor. Another copy of this package finds it there, and hands its calls over. */
const INSTALLER = Symbol.for('regexact.installer');

const realm = globalThis;

/** The global object of `regexact/shield`, if that has been preloaded. It loads its own copy of the package when asked. */
const shield = () => (realm as { $regexact?: { installer(): Installer } }).$regexact;

defineStatics(INSTALLER);
defineProperty(PatchedRegExp, INSTALLER, { value: installer });

const PATCHES: Property[] = [
  ...propertiesOf(regExpPrototype, ...prototypeSources, matchAllMethods(iteratorPrototype), {
    constructor: PatchedRegExp,
  }),
  ...propertiesOf(iteratorPrototype, iteratorMethods),
  ...propertiesOf(stringPrototype, stringMethods),
  ...propertiesOf(realm, { RegExp: PatchedRegExp }),
];
showAllAsNative(PATCHES);

/** For code that took hold of the constructor before. */
const HOST_STATICS = propertiesOf(HostRegExp, statics);

const OWNERS = new Map<object, string>([
  [realm, 'globalThis'],
  [regExpPrototype, 'RegExp.prototype'],
  [iteratorPrototype, 'the matchAll iterator'],
  [stringPrototype, 'String.prototype'],
  [HostRegExp, 'RegExp'],
  [functionPrototype, 'Function.prototype'],
]);

/** What the patches replace, from before the first is made until the last is undone. */
let originals: Property[] | undefined;
/** Whether all of them are in place. If `install` or `uninstall` is cut short, the next call of either finishes its work. */
let isWhole = false;

function otherInstaller(): Installer | undefined {
  if (originals !== undefined) return undefined;
  return (regExpPrototype.constructor as { [INSTALLER]?: Installer } | undefined)?.[INSTALLER];
}

function isReplaceable({ target, key }: Property): boolean {
  return descriptorOf(target, key)?.configurable ?? isExtensible(target);
}

/** A String method that a program has put there stays. Whatever it does with a pattern goes through our `exec`. */
function isProgramsOwn({ target, key }: Property): boolean {
  const method = target === stringPrototype ? descriptorOf(target, key)?.value : undefined;
  return method !== undefined && !looksNative(method);
}

function patchesToMake(): Property[] {
  const patches: Property[] = [];
  for (let index = 0; index < PATCHES.length; index++) {
    if (!isProgramsOwn(PATCHES[index])) append(patches, PATCHES[index]);
  }
  // Matching works without the rest, and Firefox lets nobody replace its statics.
  for (let index = 0; index < HOST_STATICS.length; index++) {
    if (isReplaceable(HOST_STATICS[index])) append(patches, HOST_STATICS[index]);
  }
  const toString = toStringPatch();
  if (isReplaceable(toString)) append(patches, toString);
  return patches;
}

/** The properties as they are now, or an error if any of them cannot be replaced. */
function replaceable(properties: Property[]): Property[] {
  const present: Property[] = [];
  for (let index = 0; index < properties.length; index++) {
    const { target, key } = properties[index];
    if (!isReplaceable(properties[index])) {
      const owner = mapGet(OWNERS, target);
      throw new SavedTypeError(
        `regexact cannot change ${typeof key === 'symbol' ? key.description : key} of ${owner}, because it is frozen, as under ` +
          '--frozen-intrinsics. Nothing has been changed. The Regexact class works without patching.',
      );
    }
    append(present, { target, key, descriptor: descriptorOf(target, key) });
  }
  return present;
}

function assign(properties: Property[]): void {
  for (let index = 0; index < properties.length; index++) {
    const { target, key, descriptor } = properties[index];
    if (descriptor === undefined) deleteProperty(target, key);
    else defineProperty(target, key, descriptor);
  }
}

export function install(options?: Options): void {
  const other = otherInstaller();
  if (other !== undefined) return other.install(options);
  const copy = copyOptions(options);
  settingsOf(copy);
  if (!isWhole) {
    if (originals !== undefined) uninstall();
    const patches = patchesToMake();
    const present = replaceable(patches);
    currentInstance();
    originals = present;
    assign(patches);
    isWhole = true;
  }
  replaceOptions(copy);
}

/** For the shield, which may have to fall back on the patch after the program has set options. */
export const installAsConfigured = (): void => install(realmOptions);

export function uninstall(): void {
  if (originals === undefined) return otherInstaller()?.uninstall();
  replaceable(originals);
  isWhole = false;
  assign(originals);
  forgetObjects();
  forgetMatch();
  replaceOptions(create(null));
  originals = undefined;
}

export const isInstalled = (): boolean => isWhole || otherInstaller() !== undefined;

/** The function of the copy of this package that has patched or shields the realm, if that is another. */
function handedOver<Name extends keyof Installer>(name: Name): Installer[Name] | undefined {
  const other = otherInstaller() ?? (originals === undefined ? shield()?.installer() : undefined);
  if (other === installer) return undefined;
  if (other === undefined || other[name] !== undefined) return other?.[name];
  throw new SavedTypeError(`regexact: an older copy of the package is installed, which lacks ${name}`);
}

export function configure(options?: Options): void {
  if (!isInstalled() && shield() === undefined)
    throw new SavedTypeError('regexact: configure needs install to have been called, or the shield');
  (handedOver('configure') ?? mergeOptions)(options);
}

/** This also ends the limits of a `withLimits` that was cut short, which may be looser than the realm's. */
const onQuantum = (steps: number): boolean => (endStaleLimits(), spend(steps));

function shareBudget<Result>(left: Budget, run: () => Result): Result {
  meter.onQuantum = onQuantum;
  return runOnBudget(left, run);
}

export function withLimits<Result>(limits: Limits, run: () => Result): Result {
  meter.onQuantum = onQuantum;
  return (handedOver('withLimits') ?? runWithLimits)(limits, run);
}

export function withBudget<Result>(budget: Budget, run: () => Result): Result {
  const left = checkBudget(budget);
  checkCallback('run', run);
  // Each copy of the package runs its own Regexacts.
  const inOther = handedOver('shareBudget');
  return shareBudget(left, inOther === undefined ? run : () => inOther(left, run));
}

export function statistics(): Statistics {
  return (
    handedOver('statistics')?.() ?? {
      steps: stepsSoFar(),
      runaways: meter.runaways,
      limits: { ...limitsPassed },
      patternsCompiled: meter.compilations,
      bytesHeld: engine.instance?.size ?? 0,
    }
  );
}

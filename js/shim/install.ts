// Patching a realm: all of it or none, and reversibly.
import type { Options } from '../api.js';
import { currentInstance, reconfigure } from '../engine/engine.js';
import {
  SavedTypeError,
  append,
  assignProperties,
  defineProperty,
  deleteProperty,
  functionPrototype,
  isExtensible,
  mapGet,
} from '../intrinsics.js';
import { readOptions } from '../options.js';
import { PatchedRegExp } from './constructor.js';
import { HostRegExp, iteratorPrototype, regExpPrototype } from './host.js';
import { forgetMatch } from './legacy.js';
import { iteratorMethods, matchAllMethods } from './match-all.js';
import { looksNative, showAllAsNative, toStringPatch } from './native-text.js';
import { type Property, descriptorOf, propertiesOf, prototypeSources } from './properties.js';
import { listenToRealm } from './runaways.js';
import { forgetObjects, realmSettings } from './slots.js';
import { defineStatics, statics } from './statics.js';
import { stringMethods, stringPrototype } from './string-methods.js';

interface Installer {
  install(options?: Options): void;
  uninstall(): void;
}

/** On the patched constructor. Another copy of this package finds it there, and hands its calls over. */
const INSTALLER = Symbol.for('regexact.installer');

const realm = globalThis;

defineStatics(INSTALLER);
defineProperty(PatchedRegExp, INSTALLER, { value: { install, uninstall } satisfies Installer });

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

/** What the patches have replaced, while they are installed. */
let originals: Property[] | undefined;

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
  const { settings, onRunaway } = readOptions(options);
  if (originals === undefined) {
    const patches = patchesToMake();
    const present = replaceable(patches);
    currentInstance();
    assign(patches);
    originals = present;
  }
  assignProperties(realmSettings, settings);
  listenToRealm(onRunaway);
  reconfigure();
}

export function uninstall(): void {
  if (originals === undefined) return otherInstaller()?.uninstall();
  replaceable(originals);
  assign(originals);
  originals = undefined;
  forgetObjects();
  forgetMatch();
  listenToRealm(undefined);
}

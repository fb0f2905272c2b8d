import type { Options } from '../api.js';
import { getPrototypeOf } from '../intrinsics.js';
import { copyOptions, settingsOf, shared } from '../options.js';
import { instantiate, isRegExp, parse, readArguments, registerRegexact, settingsOfCopy } from './constructor.js';
import { HostRegExp, iteratorPrototype } from './host.js';
import { inheritOnLimit, setOnLimit } from './limits.js';
import { iteratorMethods, matchAllMethods } from './match-all.js';
import { defineAll, propertiesOf, prototypeSources } from './properties.js';
import { inheritListener, listenTo } from './runaways.js';
import { REGEXACT, findPattern } from './slots.js';

/** Has the whole shim on its own prototype, so it needs no patch. */
export class Regexact extends HostRegExp {
  constructor(source?: string | RegExp, flags?: string, options?: Options) {
    const given = readArguments(source, flags, isRegExp(source));
    const own = options === undefined ? undefined : copyOptions(options);
    const settings = own === undefined ? settingsOfCopy(findPattern(source)) : shared(settingsOf(own));
    super('');
    const regexact = instantiate(parse(given, REGEXACT, settings), getPrototypeOf(this));
    if (own?.onRunaway !== undefined) listenTo(regexact, own.onRunaway);
    else if (settings.reports) inheritListener(regexact, source as RegExp);
    if (own?.onLimit !== undefined) setOnLimit(regexact, own.onLimit);
    else if (settings.hearsLimits) inheritOnLimit(regexact, source as RegExp);
    return regexact;
  }
}

const ownIteratorPrototype = Object.create(iteratorPrototype);
defineAll(propertiesOf(ownIteratorPrototype, iteratorMethods));
defineAll(propertiesOf(Regexact.prototype, ...prototypeSources, matchAllMethods(ownIteratorPrototype)));
Object.defineProperty(Regexact, 'name', { value: 'Regexact' });
registerRegexact(Regexact);

// What the shield needs of the shim. A *stand-in* takes over the long calls of one of the host's objects. Like a Regexact it
// needs no patch, but it has the realm's options, and its matches show in `RegExp.$1`.
import { defineProperty } from '../intrinsics.js';
import { instantiate, parse } from './constructor.js';
import { HostRegExp } from './host.js';
import { last } from './last-match.js';
import { legacyAccessors } from './legacy.js';
import { descriptorOf } from './properties.js';
import { Regexact } from './regexact.js';
import { REGEXACT, realmSettings } from './slots.js';

export const newStandIn = (source: string, flags: string): RegExp =>
  instantiate(parse({ source, flags }, REGEXACT, realmSettings), Regexact.prototype);

/**
 * Makes `RegExp.$1` and its kin follow both engines. `markHost` runs after each match of a stand-in, and must leave `mark`
 * as the host's last match. While that stands, ours is the later one.
 */
export function shareStatics(mark: string, markHost: () => void): void {
  const lastOfHost = descriptorOf(HostRegExp, 'lastMatch')?.get?.bind(HostRegExp);
  last.onStandIn = markHost;
  for (const [name, ours] of Object.entries(legacyAccessors(() => true))) {
    const hosts = descriptorOf(HostRegExp, name);
    if (!hosts?.configurable) continue;
    const current = () => (lastOfHost?.() === mark ? ours : hosts);
    const get = (): unknown => current().get!.call(HostRegExp);
    defineProperty(HostRegExp, name, { get, set: (value) => current().set?.call(HostRegExp, value) });
  }
}

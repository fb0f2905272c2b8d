// A worker process: it takes its settings, then does one task after another until its input ends.
import { createRequire } from 'node:module';
import { type Greeting, REPLY_MARK, type Refusal, type Reply, type Request, readLines } from '../engines/protocol.js';
import type { Settings, Target, Task } from '../engines/protocol.js';
import { answerOf } from '../fuzz/call.js';
import { type Part, contact, layTripwires, noteParts } from './contact.js';
import { builtStrings, execute } from './execute.js';
import type { Matcher } from './matcher.js';
import { type Core, patcher } from './patch.js';
import { preload } from './preload.js';
import { type Global, MEANS, type Realm, createRealm, mainRealm } from './realm.js';
import { relay } from './relay.js';

const { parse, stringify } = JSON;

type Runner = (request: Request) => Reply;

/** Bun and Deno also give a version of Node, so that comes last. */
function runtimeName(): string {
  const { bun, deno, node } = process.versions;
  return bun ? `Bun ${bun}` : deno ? `Deno ${deno}` : `Node ${node}`;
}

/** Adds whether the test reaches one of `parts`. That run goes first, because the other may damage this realm. */
function seekingContact(run: Runner, parts: Part[], isInAllRealms: boolean, seconds: number): Runner {
  function newRealm(): Realm {
    const realm = createRealm(isInAllRealms ? ({ global }) => layTripwires(global, parts) : undefined);
    if (!isInAllRealms) layTripwires(realm.global, parts);
    return realm;
  }
  return (request) => {
    if (!request.seeksContact) return run(request);
    execute(request, newRealm, seconds);
    const isUnreached = !contact.isMade;
    return { ...run(request), isUnreached };
  };
}

async function runnerFor({ target, seconds }: Settings, matcher?: Matcher, core?: string): Promise<Runner> {
  if (target.kind === 'host') return (request) => execute(request, createRealm, seconds);
  if (target.kind === 'adapter') {
    const patch = patcher(undefined, relay);
    return (request) => ({ ...execute(request, () => createRealm(patch), seconds), isUnreached: !contact.isMade });
  }
  if (target.kind === 'preload') {
    const replaced = noteParts(globalThis as Global);
    await preload(target.url);
    return seekingContact((request) => execute(request, mainRealm, seconds), replaced(), false, seconds);
  }
  const patch = patcher(target.engine, matcher, core);
  const sample = createRealm();
  const replaced = noteParts(sample.global);
  patch(sample);
  const { coverage } = target;
  function run(request: Request): Reply {
    const copies: Core[] = [];
    const newRealm = () =>
      createRealm((realm) => {
        const copy = patch(realm);
        // Asking once starts the recording.
        if (coverage) copies.push((copy.takeCoverage(), copy));
      });
    const reply = execute(request, newRealm, seconds);
    // The list comes from the test's realm, whose iterator may be broken.
    return { ...reply, steps: copies.flatMap((copy) => Array.prototype.slice.call(copy.takeCoverage())) };
  }
  return seekingContact(run, replaced(), true, seconds);
}

/** For the cases of `fuzz`, which run in the main realm. */
function constructorFor(target: Target): (source: string, flags: string) => RegExp {
  if (target.kind !== 'regexact') return (source, flags) => new RegExp(source, flags);
  const { Regexact }: Core = createRequire(__filename)('./core.cjs');
  return (source, flags) => new Regexact(source, flags, { engine: target.engine });
}

/** The arguments are those of `patcher`. */
export function serve(matcher?: Matcher, core?: string): void {
  const write = process.stdout.write.bind(process.stdout);
  // The first line feed ends any line that the user's engine has begun.
  const send = (reply: Greeting | Refusal | Reply | string) => write(`\n${REPLY_MARK}${stringify(reply)}\n`);
  let target: Target | undefined;
  let runner: Runner;
  let lastFile: string | undefined;

  async function start(settings: Settings): Promise<void> {
    try {
      runner = await runnerFor(settings, matcher, core);
      target = settings.target;
      send({ name: runtimeName(), means: MEANS });
    } catch (error) {
      send({ refusal: (error as Error).message });
    }
  }

  readLines(process.stdin, (line) => {
    if (target === undefined) return void start(parse(line));
    const task: Task = parse(line);
    if ('cases' in task) {
      const construct = constructorFor(target);
      for (const test of task.cases) send(answerOf(construct, test));
      return;
    }
    if (task.request.test.name !== lastFile) {
      builtStrings.clear();
      matcher?.forget?.();
    }
    lastFile = task.request.test.name;
    send(runner(task.request));
  });
  // The user's module may have left a timer that would keep the process alive.
  process.stdin.on('end', () => process.exit());
}

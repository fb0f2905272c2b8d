// A worker process: it takes its settings, then answers one request after another until its input ends.
import { type Greeting, REPLY_MARK, type Reply, type Request, type Settings, readLines } from '../engines/protocol.js';
import { builtStrings, execute } from './execute.js';
import { type Core, type Model, patcher } from './patch.js';
import { preload } from './preload.js';
import { createRealm, hasHtmlDda, mainRealm } from './realm.js';

const { parse, stringify } = JSON;

/** Bun and Deno also give a version of Node, so that comes last. */
function runtimeName(): string {
  const { bun, deno, node } = process.versions;
  return bun ? `Bun ${bun}` : deno ? `Deno ${deno}` : `Node ${node}`;
}

async function runnerFor({ target, seconds }: Settings, model?: Model): Promise<(request: Request) => Reply> {
  if (target.kind === 'host') return (request) => execute(request, createRealm, seconds);
  if (target.kind === 'preload') {
    await preload(target.url);
    return (request) => execute(request, mainRealm, seconds);
  }
  const patch = patcher(target.engine, model);
  return (request) => {
    const copies: Core[] = [];
    const newRealm = () =>
      createRealm((realm) => {
        const copy = patch(realm);
        // Asking once starts the recording.
        if (target.coverage) copies.push((copy.takeCoverage(), copy));
      });
    const reply = execute(request, newRealm, seconds);
    // The list comes from the test's realm, whose iterator may be broken.
    return { ...reply, reached: copies.flatMap((copy) => Array.prototype.slice.call(copy.takeCoverage())) };
  };
}

export function serve(model?: Model): void {
  const write = process.stdout.write.bind(process.stdout);
  // The first line feed ends any line that the user's engine has begun.
  const send = (reply: Greeting | Reply) => write(`\n${REPLY_MARK}${stringify(reply)}\n`);
  let runner: ((request: Request) => Reply) | undefined;
  let lastFile: string | undefined;

  async function start(settings: Settings): Promise<void> {
    try {
      runner = await runnerFor(settings, model);
      send({ runtime: runtimeName(), hasHtmlDda });
    } catch (error) {
      send({ refusal: (error as Error).message });
    }
  }

  readLines(process.stdin, (line) => {
    if (runner === undefined) return void start(parse(line));
    const request: Request = parse(line);
    if (request.test.name !== lastFile) {
      builtStrings.clear();
      model?.forget?.();
    }
    lastFile = request.test.name;
    send(runner(request));
  });
  // The user's module may have left a timer that would keep the process alive.
  process.stdin.on('end', () => process.exit());
}

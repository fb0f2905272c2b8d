// The script that does one task in an engine's own shell. The build makes ES5 of it, and it needs no newer built-in.
import { REPLY_MARK } from '../engines/mark.js';
import type { Reply, ShellTask, Thrown, Use } from '../engines/protocol.js';
import { asciiJson } from '../../js/cli/json.js';
import { answerOf } from '../fuzz/call.js';
import { addStacks, describe } from '../worker/thrown.js';
import { type Global, equip } from './host.js';

declare var $task: string;
/** It is there only in the run that explains a failure. */
declare var $watch: { watch(global: Global): () => Use | undefined } | undefined;

var global: Global = Function('return this')();
var write = global.print ?? ((line: string) => console.log(line));

function runTest(test: NonNullable<ShellTask['test']>): Reply {
  var load = global.load ?? global['__loadScript'];
  var phase: Thrown['phase'] = 'set-up';
  var lastUse: (() => Use | undefined) | undefined;
  function prepare(): void {
    addStacks(global);
    if (typeof $watch === 'object') lastUse = $watch.watch(global);
  }
  try {
    if (load) {
      load(test.files[0]);
      prepare();
      phase = 'parse';
      // The file ends by declaring `$parsed`, which therefore exists before its first statement runs.
      load(test.files[1]);
    } else {
      // The declarations of one `eval` may be hidden from the next, so the harness and the test go together.
      global.$prepare = prepare;
      phase = 'parse';
      var strict = test.codes[1].indexOf('"use strict";') === 0 ? '"use strict";' : '';
      global.eval(`${strict}this.$parsed = true;${test.codes[0]};$prepare();${test.codes[1]}`);
    }
    return {};
  } catch (thrown) {
    if (global.$parsed && test.parseOnly) return {};
    return { thrown: describe(thrown, global.$parsed ? 'runtime' : phase), use: lastUse?.() };
  }
}

var lineOf = (value: unknown): string => REPLY_MARK + asciiJson(value);
var reply = (value: unknown): void => write(lineOf(value));

/** A test may break the built-ins that make a line, so two lines are made before it runs. */
function replyTo(test: NonNullable<ShellTask['test']>): void {
  var passed = lineOf({});
  var line = lineOf({
    thrown: { phase: 'runtime', type: 'unknown', message: 'the built-ins are too broken to say more', stack: '' },
  });
  var result = runTest(test);
  try {
    line = result.thrown ? lineOf(result) : passed;
  } catch {
    // The line that was made before stands.
  }
  write(line);
}

var task: ShellTask = JSON.parse($task);
var $262 = equip(global);
write(REPLY_MARK);
if (task.test) replyTo(task.test);
else if (task.cases) task.cases.forEach((test) => reply(answerOf((source, flags) => new RegExp(source, flags), test)));
else reply(Object.getOwnPropertyNames($262));

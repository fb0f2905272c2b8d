// Code that can be stopped wherever a stack overflow or the timeout of a `vm` script can stop it.
import babel from '@babel/core';

/**
 * Makes each function and each iteration of a loop call `stopper.pass()`, which may throw. While `stopper.isTerminating`,
 * no `catch` and no `finally` runs.
 */
export function stoppable(code) {
  const { template, types } = babel;
  const plugin = {
    visitor: {
      'Function|Loop'(path) {
        path.ensureBlock();
        path.node.body.body.unshift(template.statement.ast`stopper.pass();`);
      },
      TryStatement({ node }) {
        node.handler?.body.body.unshift(template.statement.ast`if (stopper.isTerminating) throw stopper.error;`);
        if (node.finalizer)
          node.finalizer = types.blockStatement([
            template.statement.ast`if (!stopper.isTerminating) ${node.finalizer}`,
          ]);
      },
    },
  };
  return babel.transformSync(code, { plugins: [plugin], sourceType: 'script', compact: true, configFile: false }).code;
}

/**
 * Runs a program once for each place where it can be stopped. After the stop, or after a second one soon after, every
 * action must give what is `expected`. A full run tries both at each place. Returns the number of places. It refers to nothing outside, so its text can run in
 * any process.
 *
 * `start` gets the stopper, and returns the actions. `end` undoes what they have done to the realm.
 */
export function stopEverywhere({ start, end, expected, terminates, isFull = process.env.FULL_TESTS }) {
  const stopper = {
    error: new RangeError('Maximum call stack size exceeded'),
    left: Infinity,
    isTerminating: false,
    pass() {
      if (--this.left !== 0) return;
      this.isTerminating = terminates;
      throw this.error;
    },
  };

  /** Returns whether the place was reached. */
  function run(actions, first, place, history) {
    stopper.left = place;
    for (let index = first; index < actions.length && stopper.left > 0; index++) {
      let answer;
      try {
        answer = JSON.stringify(actions[index]());
      } catch (error) {
        if (error === stopper.error) break;
        throw new Error(`action ${index} ${history}`, { cause: error });
      }
      if (answer !== expected[index])
        throw new Error(`action ${index} ${history} gives ${answer} for ${expected[index]}`);
    }
    const isReached = stopper.left <= 0;
    Object.assign(stopper, { left: Infinity, isTerminating: false });
    return isReached;
  }

  for (let place = 1; ; place++) {
    const seconds = [Infinity, 1 + ((place * 7919) % 97)];
    for (const second of isFull ? seconds : [seconds[(place + terminates) % 2]]) {
      const actions = start(stopper);
      const isReached = run(actions, 0, place, `before the stop at ${place}`);
      // The first action only sets things up, so the second stop falls within the recovery of another.
      if (second !== Infinity) run(actions, (place >> 1) % 2, second, `after the stop at ${place}`);
      run(actions, 0, Infinity, `after stops at ${place} and ${second}`);
      end();
      if (!isReached) return place;
    }
  }
}

// npm start [-- script.js arguments…]
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { build } from './lib/build.js';
import { main, root } from './lib/shell.js';

await main(async () => {
  await build();
  const words = process.argv.length > 2 ? process.argv.slice(2) : [path.join(root, 'examples', 'tour.js')];
  const { status, signal } = spawnSync(
    process.execPath,
    ['--require', path.join(root, 'dist', 'register.cjs'), ...words],
    {
      stdio: 'inherit',
      // npm has moved to the project's folder, but the user's path is from where they are.
      cwd: process.env.INIT_CWD,
    },
  );
  if (signal) process.kill(process.pid, signal);
  process.exitCode = status ?? 1;
});

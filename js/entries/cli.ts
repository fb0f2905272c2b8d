import { run } from '../cli/main.js';

declare const VERSION: string;

// A reader such as `head` may close the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 2));

void run(process.argv.slice(2), VERSION).then((code) => (process.exitCode = code));

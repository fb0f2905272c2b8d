// npm run playground [-- --port N | --build]
import { parseArgs } from 'node:util';
import { buildPlayground } from './lib/build-playground.js';
import { build } from './lib/build.js';
import { serve } from './lib/serve.js';
import { main } from './lib/shell.js';

await main(async () => {
  const { values } = parseArgs({ options: { port: { type: 'string', default: '8262' }, build: { type: 'boolean' } } });
  await build();
  const files = await buildPlayground();
  if (values.build) return console.log('The playground is in playground/dist. Any static host can serve it.');
  const { url } = await serve(files, Number(values.port)).catch((error) => {
    throw new Error(
      `cannot listen on port ${values.port} (${error.code}). Name another: npm run playground -- --port N`,
    );
  });
  console.log(`The playground is at ${url}`);
});

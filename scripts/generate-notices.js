// Brings the list of other projects in LICENSE up to date. A test fails until it is.
import fs from 'node:fs';
import path from 'node:path';
import { build } from './lib/build.js';
import { licenseText } from './lib/notices.js';
import { main, root } from './lib/shell.js';

await main(async () => {
  await build();
  fs.writeFileSync(path.join(root, 'LICENSE'), await licenseText());
});

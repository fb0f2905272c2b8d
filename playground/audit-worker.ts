// An audit can take a second, so it runs beside the page.
import { audit } from '../js/entries/tools.js';
import type { Written } from '../js/tools.js';

addEventListener('message', ({ data: { source, flags } }: MessageEvent<Written>) => postMessage(audit(source, flags)));

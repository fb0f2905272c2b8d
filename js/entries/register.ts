// node --import regexact/register app.js
import { install } from './core.js';
import { optionsOfVariables } from './variable-options.js';

install(optionsOfVariables());

// Ends each file that `test262` or `fuzz` gives to a shell.
import '../../test262-harness/shell/main.js';

/** Starts each reply of a worker or a shell, since the engine under test may print on the same stream. */
export var REPLY_MARK = '\x1eregexact';

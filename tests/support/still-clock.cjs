// Load this before the package in a test that counts work. The engine times some comparisons of long texts, and a busy
// machine would change the counts. A bound function passes for the host's own.
process.uptime = (() => 1).bind();

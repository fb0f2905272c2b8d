// An ordinary program, which knows nothing of regexact. `npm start` runs it under the patch.

// Modifiers and duplicate names are from ES2025. Node 20 alone would throw here.
const date = new RegExp('(?<year>\\d{4})-(?i:q)[1-4]|(?i:q)[1-4]/(?<year>\\d{4})', 'g');
for (const match of 'from 2025-Q3 to q1/2026'.matchAll(date)) console.log(`${match[0]} is in ${match.groups.year}`);

// Plain backtracking needs about 2 to the power of 100,000 steps for this.
const start = performance.now();
const matches = /^(a+)+$/.test(`${'a'.repeat(100_000)}!`);
console.log(`the trap gives ${matches}, after ${Math.round(performance.now() - start)} ms`);

// The user's command, as a program and its arguments. No shell reads it, and no text of a test is ever added to it.
import fs from 'node:fs';

/** On Windows, a backslash separates folders. */
const ESCAPE = process.platform === 'win32' ? '' : '\\';

/** Spaces separate words, unless they are in quotes or follow a backslash. */
export function wordsOf(option: string, command: string): string[] {
  if (command.includes(' ') && fs.existsSync(command)) return [command];
  const words: string[] = [];
  let [word, quote]: (string | undefined)[] = [];
  for (let index = 0; index < command.length; index++) {
    const character = command[index];
    if (character === quote) quote = undefined;
    else if (quote === undefined && `'"`.includes(character)) [quote, word] = [character, word ?? ''];
    else if (character === ESCAPE && quote !== "'") word = (word ?? '') + command.charAt(++index);
    else if (quote !== undefined || character.trim() !== '') word = (word ?? '') + character;
    else if (word !== undefined) word = void words.push(word);
  }
  if (quote !== undefined) throw new Error(`--${option} has a ${quote} that is not closed`);
  if (word !== undefined) words.push(word);
  if (!words[0]) throw new Error(`--${option} needs a command`);
  return words;
}

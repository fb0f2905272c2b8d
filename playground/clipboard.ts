import { button } from './dom.js';

const FEEDBACK_MILLISECONDS = 2000;

/** A page that is served without HTTPS has no `navigator.clipboard`. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return isCopied;
}

/** Gives what to tell the user. */
async function copy(textOf: () => string | undefined): Promise<string> {
  let text: string | undefined;
  try {
    text = textOf();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  if (text === undefined) return 'Too long to copy';
  try {
    await navigator.clipboard.writeText(text);
    return 'Copied';
  } catch {
    return copyByCommand(text) ? 'Copied' : 'The browser refused';
  }
}

/** `textOf` gives undefined, or throws a RangeError, if the text is too long. */
export function copyButton(id: string, label: string, textOf: () => string | undefined): HTMLButtonElement {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const made = button(label, async () => {
    // What a busy part of the page holds is out of date.
    made.textContent = made.closest('[aria-busy=true]') ? 'Still searching' : await copy(textOf);
    clearTimeout(timer);
    timer = setTimeout(() => (made.textContent = label), FEEDBACK_MILLISECONDS);
  });
  if (id) made.id = id;
  return made;
}

// Users' text reaches the page only through these, as text nodes.

export const byId = <Kind extends HTMLElement = HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  children: (Node | string)[] | string,
  className = '',
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.append(...(typeof children === 'string' ? [children] : children));
  if (className) made.className = className;
  return made;
}

/** `text`, with a mark around each range. The ranges must ascend. */
export function marked(text: string, ranges: [number, number][]): (Node | string)[] {
  let done = 0;
  const parts = ranges.flatMap(([start, end]) => {
    const before = text.slice(done, start);
    done = end;
    return [before, element('mark', start === end ? [] : text.slice(start, end))];
  });
  return [...parts, text.slice(done)];
}

export const quoted = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text);

// Users' text reaches the page only as text nodes.

export type Children = (Node | string)[];

export const byId = <Kind extends HTMLElement = HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  children: Children | string,
  className = '',
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const child of typeof children === 'string' ? [children] : children) made.append(child);
  if (className) made.className = className;
  return made;
}

export function button(label: string, onClick: () => void, title = ''): HTMLButtonElement {
  const made = Object.assign(element('button', label), { type: 'button' }, title && { title });
  made.addEventListener('click', onClick);
  return made;
}

/** Says that these parts of the page wait for a worker, or that they no longer do. */
export function setBusy(isBusy: boolean, ...ids: string[]): void {
  for (const id of ids) byId(id).setAttribute('aria-busy', `${isBusy}`);
}

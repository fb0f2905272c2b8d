// Cutting and wording of text.

export type Range = [number, number];

export const numeral = (count: number): string => count.toLocaleString('en');

export function duration(milliseconds: number): string {
  if (milliseconds < 1) return 'under 1 ms';
  return milliseconds < 999.5 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

export const splitsPair = (text: string, at: number): boolean => text.codePointAt(at - 1)! > 0xffff;

/** Like `slice`, but an end that falls within a surrogate pair moves to before the pair. */
export function sliceWhole(text: string, ...ends: Range): string {
  return text.slice(...ends.map((at) => (splitsPair(text, at) ? at - 1 : at)));
}

export const MAX_QUOTED = 60;

export const quoted = (text: string): string =>
  JSON.stringify(text.length > MAX_QUOTED ? `${sliceWhole(text, 0, MAX_QUOTED - 1)}…` : text);

// Takes the place of js/shield/limits.ts, so that the host gets no text at all.
export const limitOf = () => -1;

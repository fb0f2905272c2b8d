/** The same in every locale. */
export const compareText = (first: string, second: string): number => Number(first > second) - Number(first < second);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Node's messages about files end in the call and the whole path, which the reader has been told already. */
export const fileErrorOf = (error: unknown): string =>
  messageOf(error).split(`, ${(error as NodeJS.ErrnoException).syscall}`)[0];

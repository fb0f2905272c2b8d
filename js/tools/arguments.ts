import { SavedTypeError } from '../intrinsics.js';

export function requireString(name: string, value: unknown): string {
  if (typeof value !== 'string')
    throw new SavedTypeError(`regexact: ${name} must be a string, but is of type ${typeof value}`);
  return value;
}

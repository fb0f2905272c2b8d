// The engine's module, inside a script.
import { inflate } from './inflate.js';

declare const BINARY_LENGTH: number;
declare const DEFLATED_LENGTH: number;
declare const DEFLATED_BASE64: string;

export default (): Uint8Array<ArrayBuffer> => inflate(DEFLATED_BASE64, DEFLATED_LENGTH, BINARY_LENGTH);

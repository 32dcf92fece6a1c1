export { Hits } from './scan/hits';
export { byteOffset, charStart, textPosition } from './scan/positions';
export { compileQuery, expandReplacement } from './scan/query';
export type * from './types';

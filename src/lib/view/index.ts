export { charBoundary } from './scan/chunks';
export { Hits } from './scan/hits';
export type { Change, LineIndex } from './scan/line-index';
export { byteOffset, charStart, textPosition } from './scan/positions';
export { compileQuery, expandReplacement } from './scan/query';
export { Scanner, scanner } from './scan/scanner';
export type * from './types';

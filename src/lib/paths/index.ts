export { isVersionControl, walkFiles, type FoundFile, type WalkOptions } from './files';
export { PathIterator, type Listing, type Match } from './iterator';
export type { Directory, Location, PathOptions, Problem } from './types';

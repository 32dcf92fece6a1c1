export { isVersionControl, walkFiles, type FoundFile, type WalkOptions } from './files';
export { PathIterator, type Match } from './iterator';
export type { Directory, Listing, Location, PathOptions, Place, Problem } from './types';

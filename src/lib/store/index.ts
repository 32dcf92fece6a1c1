export { Collection, type Format } from './collection';
export * from './handles';
export * from './tab';
export { onWarning } from './warnings';

export { Collection, type Format } from './collection';
export * from './handles';
export { onWarning } from './warnings';

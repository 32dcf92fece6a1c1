// What other tools may use. Evaluation stays out, so that they do not load it.
export type * from './model';
export { isShareLink, packLink, unpackLink, type Bundle } from './share';

export { compare, engineOf, sidesOf, type Engine } from './compare';
export { Differences, MAX_DIFFERENCES } from './differences';
export { pointBefore, pointNear, rowsAfter, type Cell, type Row } from './rows';
export * from './types';

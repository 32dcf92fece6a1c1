// Reading and printing. The evaluator is in eval/, so that those who only read do not load it.
export { print, printString, printSymbol, type PrintOptions } from './printer';
export { MAX_NESTING, readAll, Reader, ReadError, readOne, type ReadOptions } from './reader';
export * from './values';

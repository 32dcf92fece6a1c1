export { MAX_DEPTH, MAX_MEMORY, MAX_STEPS } from './budget';
export * from './checks';
export { fail, Failure, Overrun, show, Signal } from './errors';
export { baseOf, directoryOf, expandName } from './library/file-names';
export { printed } from './library/format';
export type { Host, Machine } from './machine';
export { Closure, definitionsOf, DYNAMIC, LEXICAL, Macro, SpecialForm } from './objects';
export type { Definitions, Forms, Library, Primitive, Scope, Syntax } from './objects';
export { createMachine, STANDARD } from './standard';

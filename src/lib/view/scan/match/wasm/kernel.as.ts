// The inner loops of a search, in AssemblyScript. Each pass marks bytes of the loaded chunk in a
// bitmap, one bit a byte, so that lines are found and counted with bit operations.
export * from './constants.as';
export { listLines, markLines, reserve } from './chunk.as';
export { hasPair, listNeedles, markByMasks, markByNibbles } from './probes.as';
export { siftAll, siftByNeedles } from './automaton.as';
export { listMatches } from './backtrack.as';

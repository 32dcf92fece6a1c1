export { counterpart } from './counterpart';
export { describeLayers } from './describe';
export { History } from './history';
export { fitsSize, layersOf, newRanges, stack, wayBack, withEdits, type Layer } from './layers';
export { dataOf, partsOf, type Reader } from './parts';
export { checkEdits, spanOf, type Edit, type Span } from './patches';
export * from './snapshot';

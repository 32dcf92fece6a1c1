import { expose } from 'comlink';
import { exampleLog } from '../read/example';
import { paint, replacementFor } from '../read/paint';

const api = { exampleLog, paint, replacementFor };
export type ReadingApi = typeof api;
expose(api);

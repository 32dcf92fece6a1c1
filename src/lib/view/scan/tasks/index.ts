// All that a worker does. Tasks keep no state that a result depends on.
import { countLines } from './count';
import { exportRows } from './export';
import { previewLines, searchBatch } from './files';
import { findBytes, findMatch } from './find';
import { occur } from './occur';
import { measureReplacements } from './replace';

export const tasks = {
	countLines,
	exportRows,
	findBytes,
	findMatch,
	measureReplacements,
	occur,
	previewLines,
	searchBatch
};

export type Tasks = typeof tasks;

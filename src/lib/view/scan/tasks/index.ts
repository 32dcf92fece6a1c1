// All that a worker does. Tasks keep no state that a result depends on.
import { proxy } from 'comlink';
import { countLines } from './count';
import { exportRows } from './export';
import { previewLines, searchBatch } from './files';
import { findBytes, findMatch } from './find';
import { occur } from './occur';
import { rehearse } from './rehearse';
import { measureReplacements } from './replace';

/** The generator stays in the worker, and the caller pulls its parts. */
function inParts<Args extends unknown[], Part>(
	task: (...args: Args) => AsyncGenerator<Part, void>
): (...args: Args) => Promise<AsyncIterator<Part, void>> {
	return async (...args) => proxy(task(...args));
}

export const tasks = {
	countLines: inParts(countLines),
	exportRows: inParts(exportRows),
	findBytes: inParts(findBytes),
	findMatch: inParts(findMatch),
	measureReplacements: inParts(measureReplacements),
	occur: inParts(occur),
	previewLines: inParts(previewLines),
	rehearse,
	searchBatch: inParts(searchBatch)
};

export type Tasks = typeof tasks;

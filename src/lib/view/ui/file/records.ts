import * as v from 'valibot';
import { Collection, StoredEntry } from '../../../store';
import { ENCODINGS, type Bytes, type Encoding } from '../../../files';
import type { Layer } from '../../edit';

const Binary = v.custom<Bytes>((value) => value instanceof Uint8Array);
const Offset = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

const StoredLayer = v.variant('kind', [
	v.object({
		kind: v.literal('edited'),
		patches: v.array(v.object({ from: Offset, to: Offset, insert: Binary }))
	}),
	v.looseObject({
		kind: v.literal('replaced'),
		query: v.object({ pattern: v.string(), regexp: v.boolean(), matchCase: v.boolean() }),
		replacement: v.string(),
		size: Offset,
		table: v.instance(Float64Array)
	})
]);

const Draft = v.object({
	name: v.string(),
	/** The file, or its URL. */
	place: v.union([v.string(), StoredEntry]),
	/** The version of the file that the layers lie on. */
	stamp: v.object({
		size: Offset,
		modified: v.number(),
		etag: v.string(),
		head: Binary,
		tail: Binary
	}),
	encoding: v.picklist(Object.keys(ENCODINGS) as Encoding[]),
	eol: v.picklist(['\n', '\r\n', '\r']),
	layers: v.array(v.custom<Layer>((layer) => v.is(StoredLayer, layer))),
	edited: v.number()
});
export type Draft = v.InferOutput<typeof Draft>;

/** Unsaved edits: one record for each open file of each tab. */
export const draftRecords = new Collection({ name: 'view.drafts', schema: Draft });

/** Under a draft's id, the whole of a small file as it was read. It is written only once. */
export const originalRecords = new Collection({
	name: 'view.originals',
	schema: v.object({ modified: v.number(), bytes: Binary })
});

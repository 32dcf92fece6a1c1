import * as v from 'valibot';
import { Collection, StoredEntry } from '../../store';

const Setup = v.object({
	/** Empty to keep what the archive was last built with. */
	name: v.string(),
	url: v.string(),
	/** The output's full path, which a browser cannot know. */
	path: v.string(),
	output: v.optional(StoredEntry)
});
export type Setup = v.InferOutput<typeof Setup>;

export const BLANK_SETUP: Setup = { name: '', url: '', path: '' };

/** How each source is published, by the source's name. It never holds a key. */
export const setupRecords = new Collection({ name: 'archive.setup', schema: Setup });

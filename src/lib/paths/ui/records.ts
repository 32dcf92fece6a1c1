import * as v from 'valibot';
import { Collection, StoredEntry } from '../../store';

const StoredPath = v.pipe(
	v.object({
		/** The picked folders. `place` is where the user says that one is on disk, or empty. */
		folders: v.array(v.object({ entry: StoredEntry, place: v.string() })),
		/** The path, in order. `folder` is an index into `folders`, and `path` leads down from it. */
		members: v.array(v.object({ folder: v.number(), path: v.string(), recursive: v.boolean() })),
		rules: v.object({ presets: v.array(v.string()), globs: v.string(), gitignore: v.boolean() }),
		saved: v.number()
	}),
	v.check(({ folders, members }) => members.every(({ folder }) => folder in folders))
);
export type StoredPath = v.InferOutput<typeof StoredPath>;

/** Paths that the user saved. The id is the name. */
export const namedRecords = new Collection({ name: 'paths.named', schema: StoredPath });

/** The path that each recent tab had last. The id is the tab's. */
export const draftRecords = new Collection({ name: 'paths.draft', schema: StoredPath });

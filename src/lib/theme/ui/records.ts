import * as v from 'valibot';
import { Collection, StoredEntry } from '../../store';

const Texts = v.array(v.tuple([v.string(), v.string()]));

const SavedTheme = v.object({
	name: v.string(),
	/** The theme's own file, among `files`. */
	path: v.string(),
	files: Texts,
	/** For each file with unsaved changes, what it held on disk. */
	originals: Texts,
	/** The folder or the files that it came from. */
	homes: v.array(StoredEntry),
	/** Default specs from opened files, by package and face. */
	packages: v.record(v.string(), v.record(v.string(), v.string())),
	/** It came by a link, so its Lisp is looked over before an export. */
	foreign: v.boolean(),
	edited: v.boolean(),
	swatches: v.array(v.pipe(v.string(), v.hexColor())),
	/** New at each write, so that a tab can tell that another has written. */
	revision: v.string(),
	updated: v.number()
});
export type SavedTheme = v.InferOutput<typeof SavedTheme>;

export const libraryRecords = new Collection({ name: 'theme.library', schema: SavedTheme });

const ThemeSettings = v.object({
	/** The options of the palette's picture that the user has set. */
	svg: v.record(v.string(), v.union([v.string(), v.number(), v.boolean()]))
});

export const settingsRecords = new Collection({ name: 'theme.settings', schema: ThemeSettings });

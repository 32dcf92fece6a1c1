import type { ByteSource, RemoteFile } from '../files';
import { openEdited } from './edit/edited';
import type { Edit } from './edit/patches';
import { openRoot, type Marks } from './edit/root';
import { openReplaced, type ReplacedRecipe } from './scan/replaced';

export interface BlobRecipe {
	kind: 'blob';
	/** A snapshot of the file. */
	blob: Blob;
	/** Where a fresh snapshot can be had when this one goes stale. It is used if `marks` fit. */
	handle?: FileSystemFileHandle;
	marks?: Marks;
	/** The same bytes in memory, which outlast any change on disk. Set at a small file's first edit. */
	copy?: Blob;
}

export interface RemoteRecipe extends RemoteFile {
	kind: 'remote';
	/** Only while following: with these, a version that has merely grown is accepted. */
	marks?: Marks;
}

export interface EditedRecipe {
	kind: 'edited';
	base: Recipe;
	/** In order, apart from each other, and in the offsets of `base`. */
	patches: Edit[];
}

/** A file as it is stored. Every other recipe is a layer over a `base`. */
export type RootRecipe = BlobRecipe | RemoteRecipe;

/** Describes bytes in a form that `postMessage` can carry, so that any worker can read them. */
export type Recipe = RootRecipe | EditedRecipe | ReplacedRecipe;

/** Reads nothing, and so is cheap. */
export function openRecipe(recipe: Recipe): ByteSource {
	switch (recipe.kind) {
		case 'edited':
			return openEdited(recipe.patches, openRecipe(recipe.base));
		case 'replaced':
			return openReplaced(recipe, openRecipe(recipe.base));
		default:
			return openRoot(recipe);
	}
}

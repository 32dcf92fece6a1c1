import { blobSource, type ByteSource } from '../files';

export interface BlobRecipe {
	kind: 'blob';
	/** A snapshot of the file. */
	blob: Blob;
	/** Where a fresh snapshot can be had when this one goes stale. */
	handle?: FileSystemFileHandle;
}

/** Describes bytes in a form that `postMessage` can carry, so that any worker can read them. */
export type Recipe = BlobRecipe;

/** Reads nothing, and so is cheap. */
export function openRecipe(recipe: Recipe): ByteSource {
	return blobSource(recipe.blob);
}

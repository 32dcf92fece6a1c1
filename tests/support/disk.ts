import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { which } from '../../scripts/shell.js';

/** Writes files by relative path below `root`, and returns `root`. A final `/` makes a folder. */
export function writeTree(root: string, files: Record<string, string | Uint8Array>): string {
	mkdirSync(root, { recursive: true });
	for (const [path, content] of Object.entries(files)) {
		const isFolder = path.endsWith('/');
		mkdirSync(isFolder ? join(root, path) : dirname(join(root, path)), { recursive: true });
		if (!isFolder) writeFileSync(join(root, path), content);
	}
	return root;
}

/** Whether tests that run this program must be skipped. In CI they never are. */
export function lacks(program: string): boolean {
	return !process.env.CI && !which(program);
}

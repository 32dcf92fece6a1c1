export type ToolId = 'view' | 'paths' | 'theme' | 'env' | 'bugs' | 'archive';

export interface Tool {
	name: string;
	/** One sentence on what it does. */
	summary: string;
	/** The Emacs package that it follows. */
	after: string;
	/** What its "Open…" button picks. The other kind is offered beside it. */
	opens: 'file' | 'folder';
	/** Whether it takes both files and folders. */
	both: boolean;
}

export const TOOLS: Record<ToolId, Tool> = {
	view: {
		name: 'View',
		summary: 'Read, search, edit and compare files of any size.',
		after: 'vlf',
		opens: 'file',
		both: true
	},
	paths: {
		name: 'Paths',
		summary: 'Walk a search path, and find any file or text in it.',
		after: 'path-iterator',
		opens: 'folder',
		both: false
	},
	theme: {
		name: 'Theme',
		summary: 'Open an Emacs theme, edit it live, fill its gaps and share it by link.',
		after: 'autothemer',
		opens: 'file',
		both: true
	},
	env: {
		name: 'Env',
		summary: 'See what environment a file gets from its .envrc, .env or virtualenv, and why.',
		after: 'buffer-env',
		opens: 'folder',
		both: true
	},
	bugs: {
		name: 'Bugs',
		summary: 'Query, read and triage GNU and Debian bugs.',
		after: 'debbugs',
		opens: 'file',
		both: false
	},
	archive: {
		name: 'Archive',
		summary: 'Check Emacs packages, and build an archive that Emacs installs from.',
		after: 'GNU ELPA',
		opens: 'folder',
		both: true
	}
};

/** The tools whose page exists, in the order of the bar. */
export const LISTED = (Object.keys(TOOLS) as ToolId[]).filter(
	(id) => `/src/routes/${id}/+page.svelte` in import.meta.glob('/src/routes/*/+page.svelte')
);

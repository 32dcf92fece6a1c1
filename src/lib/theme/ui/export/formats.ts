// The ways out other than Save: as a download, to the clipboard and by link.
import { copyText, download } from '../../../ui/download';
import { plural } from '../../../ui/format';
import { linkTo } from '../../../ui/links';
import type { Theme } from '../../model';
import { packLink } from '../../share';
import { worker, type Buffer } from '../buffer.svelte';
import { settings } from '../settings';
import type { Studio } from '../studio.svelte';

export type Exporters = typeof import('../../export');

export interface Format {
	title: string;
	about: string;
	/** What follows the theme's name in the name of the file. */
	suffix: string;
	/** Emacs would run it. */
	lisp?: boolean;
	/** It holds one column of the palette: the one that the preview shows. */
	oneColumn?: boolean;
	make(exporters: Exporters, theme: Theme, studio: Studio): string;
}

const columnOf = ({ faces }: Studio): number => Math.max(0, faces!.column);

const formats = {
	theme: {
		title: 'Autothemer source',
		about: 'One file that needs the autothemer package.',
		suffix: '-theme.el',
		lisp: true,
		// A theme that is one file goes out as it is written, with its comments.
		make(exporters, theme, { buffer }) {
			const whole = theme.kind === 'autothemer' && buffer!.loaded.files.length === 1;
			return whole ? buffer!.files.get(buffer!.path)! : exporters.autothemerSource(theme);
		}
	},
	standalone: {
		title: 'Standalone deftheme',
		about: 'One file that needs no package. Put it in ~/.emacs.d and run M-x load-theme.',
		suffix: '-theme.el',
		lisp: true,
		make: (exporters, theme) => exporters.standaloneSource(theme)
	},
	json: {
		title: 'JSON',
		about: 'The palette, faces and variables, evaluated.',
		suffix: '.json',
		make: (exporters, theme) => exporters.themeJson(theme)
	},
	defvar: {
		title: 'Palette as defvar forms',
		about: 'A variable for each row.',
		suffix: '-palette.el',
		lisp: true,
		oneColumn: true,
		make: (exporters, theme, studio) => exporters.paletteDefvars(theme, columnOf(studio))
	},
	css: {
		title: 'Palette as CSS variables',
		about: 'A custom property for each colour.',
		suffix: '.css',
		oneColumn: true,
		make: (exporters, theme, studio) => exporters.paletteCss(theme, columnOf(studio))
	},
	svg: {
		title: 'Palette as SVG',
		about: 'A picture for a README.',
		suffix: '-palette.svg',
		oneColumn: true,
		make: (exporters, theme, studio) =>
			exporters.paletteSvg(theme, { ...settings.value.svg, display: columnOf(studio) })
	}
} satisfies Record<string, Format>;

export const FORMATS: Record<keyof typeof formats, Format> = formats;

/** Runs `go`, but first points out any Lisp from a link that does more than define a theme. */
export async function afterAudit(studio: Studio, verb: string, go: () => unknown): Promise<void> {
	const { loadedFiles, path } = studio.buffer!;
	const places = studio.foreign ? await worker.call((api) => api.audit(loadedFiles, path)) : [];
	if (places.length === 0) return void (await go());
	studio.question = {
		title: 'This theme does more than set faces',
		text: 'It came by a link, and Emacs would run this Lisp with all your rights. Read it first.',
		places,
		answers: [{ title: `${verb} anyway`, run: go }]
	};
}

export async function exportAs(
	studio: Studio,
	{ suffix, lisp, make }: Format,
	verb: 'Export' | 'Copy' = 'Export'
): Promise<void> {
	const buffer = studio.buffer!;
	const [exporters, { theme }] = await Promise.all([import('../../export'), buffer.current()]);
	const [name, text] = [theme.name + suffix, make(exporters, theme, studio)];
	const { length } = buffer.errors;
	const caveat = length > 0 ? `, though it loads with ${plural(length, 'error')}` : '';
	const go = async (): Promise<void> => {
		if (verb === 'Copy') await copyText(text);
		else download(name, text);
		studio.activity.status = `${verb === 'Copy' ? 'Copied' : 'Exported'} ${name}${caveat}`;
	};
	await (lisp ? afterAudit(studio, verb, go) : go());
}

/** Rewrites a plain theme's file as an autothemer theme, in one step that can be undone. */
export function convertToPalette(studio: Studio): void {
	const run = async (): Promise<void> => {
		const made = await studio.edit(async ({ files, path, theme }) => {
			const { autothemerSource } = await import('../../export');
			return [
				{ file: path, from: 0, to: files.get(path)!.length, insert: autothemerSource(theme) }
			];
		});
		if (made) studio.tab = 'palette';
	};
	const places = studio.buffer!.errors;
	if (places.length === 0) return void run();
	studio.question = {
		title: 'Some of this theme did not load',
		text: 'What these forms would have set will be missing from the converted theme.',
		places,
		answers: [{ title: 'Convert anyway', run }]
	};
}

export async function shareLink(buffer: Buffer): Promise<string> {
	await buffer.settled();
	const fragment = await packLink({ entry: buffer.path, files: [...buffer.loadedFiles] });
	return new URL(linkTo('theme'), location.href).href + fragment;
}

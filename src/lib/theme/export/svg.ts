// A picture of the palette, with the options and template fields of `autothemer-generate-palette-svg`.
import { colorHex } from '../../lisp/colors';
import type { Theme } from '../model';
import { arrange, type GROUPS, type SORTS } from './arrange';
import { headerField } from './package';
import { coloursOf, type NamedColour } from './palette';

/** Lengths are in pixels. A colour is a palette name or an Emacs colour. */
export const SVG_DEFAULTS = {
	/** The column of the palette to show. */
	display: 0,
	/** These three, if empty, come from the theme's file. */
	themeName: '',
	themeDescription: '',
	themeUrl: '',
	fontFamily: 'sans-serif',
	/** These four, if empty, come from the `default` face. */
	bgColor: '',
	textColor: '',
	textAccentColor: '',
	swatchBorderColor: '',
	columns: 6,
	pageTopMargin: 120,
	pageRightMargin: 30,
	pageBottomMargin: 30,
	pageLeftMargin: 30,
	swatchWidth: 150,
	swatchHeight: 110,
	/** In degrees. */
	swatchRotate: 0,
	hSpace: 10,
	vSpace: 10,
	sort: 'none' as keyof typeof SORTS,
	group: 'none' as keyof typeof GROUPS,
	/** Each group starts a new row. */
	visuallyGroupSwatches: false,
	/** 1 width, 2 height, 3 font, 4 text, 5 accent, 6 background, 7 name, 8 description, 9 URL, 10 swatches. */
	pageTemplate: `<svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" font-family="%3$s" fill="%4$s">
<title>%7$s</title>
<rect width="100%%" height="100%%" rx="8" fill="%6$s"/>
<text x="30" y="54" font-size="32" font-weight="bold">%7$s</text>
<text x="30" y="80" font-size="14">%8$s</text>
<text x="30" y="100" font-size="11" fill="%5$s">%9$s</text>
%10$s
</svg>
`,
	/** 1 x, 2 y, 3 border, 4 colour, 5 accent, 6 name, 7 width, 8 height, 9 rotation. */
	swatchTemplate: `<g transform="translate(%1$s %2$s) rotate(%9$s)"><svg width="%7$s" height="%8$s">
<rect x="1%%" y="1%%" width="98%%" height="62%%" rx="6" fill="%4$s" stroke="%3$s" stroke-opacity="0.35"/>
<text x="2" y="63%%" dy="16" font-size="11" font-weight="bold">%6$s</text>
<text x="2" y="63%%" dy="30" font-size="11" fill="%5$s">%4$s</text>
</svg></g>`
};

export type SvgOptions = typeof SVG_DEFAULTS;

/** Characters that XML cannot hold are left out. */
function escapeXml(text: string): string {
	return text
		.replace(/[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '')
		.replace(/[<>&"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** As `format` fills `%s`, `%2$s` and `%%`. */
function fill(what: string, template: string, fields: (string | number)[]): string {
	let next = 0;
	return template.replace(/%(?:%|(?:(\d+)\$)?[sd])?/g, (mark, number?: string) => {
		if (mark === '%%') return '%';
		if (mark === '%') throw new Error(`In the ${what} template, write a percent sign as %%.`);
		next = number ? Number(number) : next + 1;
		if (next >= 1 && next <= fields.length) return String(fields[next - 1]);
		throw new Error(`The ${what} template has ${mark}, but its fields are 1 to ${fields.length}.`);
	});
}

function checkNumbers(options: SvgOptions): void {
	for (const [name, value] of Object.entries(options)) {
		if (typeof SVG_DEFAULTS[name as keyof SvgOptions] !== 'number') continue;
		const least = /^(columns|swatchWidth|swatchHeight)$/.test(name) ? 1 : -Infinity;
		if (typeof value === 'number' && Number.isFinite(value) && value >= least) continue;
		const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
		throw new Error(`The option "${words}" must be a number${least > 0 ? ' of at least 1' : ''}.`);
	}
}

function pageColours(theme: Theme, colours: NamedColour[], options: SvgOptions): string[] {
	const spec = theme.faces.find(({ name }) => name === 'default')?.specs;
	const ofDefault = (key: string): string | undefined => {
		const { attributes = [] } = spec?.[options.display] ?? spec?.[0] ?? {};
		const value = attributes.find(({ name }) => name === key)?.value;
		return typeof value === 'string' ? colorHex(value) : undefined;
	};
	const pick = (given: string, fallback: string): string => {
		if (given.trim() === '') return fallback;
		const hex = colours.find(({ name }) => name === given.trim())?.hex ?? colorHex(given);
		if (!hex) throw new Error(`"${given}" is neither a colour of the palette nor one of Emacs.`);
		return hex;
	};
	const background = pick(options.bgColor, ofDefault(':background') ?? '#ffffff');
	const ink = parseInt(background.slice(3, 5), 16) < 128 ? '#ffffff' : '#000000';
	const text = pick(options.textColor, ofDefault(':foreground') ?? ink);
	return [
		background,
		text,
		pick(options.textAccentColor, text),
		pick(options.swatchBorderColor, text)
	];
}

/** Throws an Error that names a bad option. The theme's own text is escaped; the templates are not. */
export function paletteSvg(theme: Theme, given: Partial<SvgOptions> = {}): string {
	const options = { ...SVG_DEFAULTS, ...given };
	checkNumbers(options);
	const { swatchWidth, swatchHeight, hSpace, vSpace, pageLeftMargin, pageTopMargin } = options;
	const colours = coloursOf(theme, options.display);
	const [background, text, accent, border] = pageColours(theme, colours, options);
	const groups = arrange(colours, options.sort, options.group);
	const columns = Math.floor(options.columns);
	const rows = (options.visuallyGroupSwatches ? groups : [groups.flat()]).flatMap((group) =>
		Array.from({ length: Math.ceil(group.length / columns) }, (_, i) =>
			group.slice(i * columns, (i + 1) * columns)
		)
	);
	const prefix = `${theme.name}-`;
	const swatches = rows.flatMap((row, y) =>
		row.map(({ name, hex }, x) =>
			fill('swatch', options.swatchTemplate, [
				pageLeftMargin + x * (swatchWidth + hSpace),
				pageTopMargin + y * (swatchHeight + vSpace),
				border,
				hex,
				accent,
				escapeXml(name.startsWith(prefix) ? name.slice(prefix.length) : name),
				swatchWidth,
				swatchHeight,
				options.swatchRotate
			])
		)
	);
	const url = options.themeUrl || (headerField(theme, /^(url|homepage)$/i) ?? '');
	return fill('page', options.pageTemplate, [
		pageLeftMargin + columns * (swatchWidth + hSpace) - hSpace + options.pageRightMargin,
		pageTopMargin + rows.length * (swatchHeight + vSpace) - vSpace + options.pageBottomMargin,
		escapeXml(options.fontFamily),
		text,
		accent,
		background,
		escapeXml(options.themeName || theme.name),
		escapeXml(options.themeDescription || (theme.description ?? '').split('\n')[0]),
		// A template may make a link of it.
		/^\s*(?!https?:)[^/]*:/i.test(url) ? '' : escapeXml(url),
		swatches.join('\n')
	]);
}

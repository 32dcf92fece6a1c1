import { printDatum } from '../load/datum';
import type { Theme } from '../model';

/** Written by hand, as an object would put a name such as "1" first. */
function sortedObject<Setting extends { name: string; shadowed: boolean }>(
	settings: Setting[],
	valueOf: (setting: Setting) => unknown
): string {
	const members = settings
		.filter(({ shadowed }) => !shadowed)
		.sort((a, b) => (a.name < b.name ? -1 : 1))
		.map((setting) => `${JSON.stringify(setting.name)}:${JSON.stringify(valueOf(setting))}`);
	return `{${members.join(',')}}`;
}

/** What Emacs makes of the theme, with each Lisp value as `prin1` prints it. */
export function themeJson(theme: Theme): string {
	const { name, description, displays, palette, faces, variables } = theme;
	const shadowed = [...faces, ...variables].filter((setting) => setting.shadowed);
	const members = {
		name: JSON.stringify(name),
		description: JSON.stringify(description),
		displays: JSON.stringify(displays.map(({ value }) => printDatum(value))),
		palette: JSON.stringify(
			palette.map((row) => [row.name, row.cells.map(({ value }) => printDatum(value))])
		),
		faces: sortedObject(faces, ({ specs }) =>
			specs.map(({ display, plist }) => [printDatum(display), printDatum(plist)])
		),
		variables: sortedObject(variables, ({ expression }) => printDatum(expression)),
		duplicates: JSON.stringify([...new Set(shadowed.map((setting) => setting.name))].sort())
	};
	return `{${Object.entries(members).map(([key, json]) => `"${key}":${json}`)}}\n`;
}

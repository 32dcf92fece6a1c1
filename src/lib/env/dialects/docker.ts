import { refused, type Definition, type Dialect } from './types';

/** `docker run --env-file`: all after `=` is the value, and a bare name is passed through. */
export const readDocker: Dialect = (text, inherited) => {
	const entries: Definition[] = [];
	for (const [i, row] of text
		.replace(/^\ufeff/, '')
		.split('\n')
		.entries()) {
		const definition = row.replace(/\r$/, '').trimStart();
		if (definition === '' || definition[0] === '#') continue;
		const [name, value = inherited(name)] = definition.split(/=(.*)/s);
		if (name === '') return refused(i + 1, 'There is no name before the =');
		if (/[ \t]/.test(name)) return refused(i + 1, 'The name contains blanks');
		if (value !== undefined) entries.push({ name, value, line: i + 1 });
	}
	return { entries };
};

// Wildcards as GNU tar matches them in exclusion lists: `*` and `?` also match `/`.

/** Undefined stands for `*`; the others each match one character. */
type Step = ((char: string) => boolean) | undefined;

const CLASSES: Record<string, RegExp> = {
	alnum: /[\p{L}\d]/u,
	alpha: /\p{L}/u,
	blank: /[ \t]/,
	cntrl: /\p{Cc}/u,
	digit: /\d/,
	graph: /[^\s\p{Cc}]/u,
	lower: /\p{Ll}/u,
	print: /\P{Cc}/u,
	punct: /[\p{P}\p{S}]/u,
	space: /\s/,
	upper: /\p{Lu}/u,
	xdigit: /[\da-f]/i
};
const TOKEN = /\[(?:[!^]|(?![!^]))(?:\]|(?!\]))(?:\[:\w+:\]|\\.|(?!\[:\w+:\])[^\]\\])*\]|\\.|./gsu;
const MEMBER = /\[:(\w+):\]|\\?(.)(?:-\\?(.))?/gsu;

function bracket(token: string): Step {
	const negated = token[1] === '!' || token[1] === '^';
	const members = [...token.slice(negated ? 2 : 1, -1).matchAll(MEMBER)];
	const has = (char: string, [, name, from, to = from]: string[]): boolean =>
		name ? Object.hasOwn(CLASSES, name) && CLASSES[name].test(char) : from <= char && char <= to;
	return (char) => members.some((member) => has(char, member)) !== negated;
}

function stepOf(token: string): Step {
	if (token === '*') return undefined;
	if (token === '?') return () => true;
	if (token.length > 2 && token[0] === '[') return bracket(token);
	const literal = token.replace(/^\\(?=.)/s, '');
	return (char) => char === literal;
}

/** Goes back only to the last star, so no pattern takes more than length × length steps. */
function matches(steps: Step[], chars: string[]): boolean {
	let [step, star, resume] = [0, -1, 0];
	for (let at = 0; at < chars.length;) {
		if (step < steps.length && !steps[step]) [star, resume] = [step++, at];
		else if (steps[step]?.(chars[at])) [step, at] = [step + 1, at + 1];
		else if (star >= 0) [step, at] = [star + 1, ++resume];
		else return false;
	}
	return steps.slice(step).every((rest) => !rest);
}

/** Tests whole paths against a pattern. Unless `anchored`, it may start after any slash. */
export function glob(pattern: string, anchored: boolean): (path: string) => boolean {
	if (!/[*?[\\]/.test(pattern)) {
		return (path) => path === pattern || (!anchored && path.endsWith(`/${pattern}`));
	}
	const steps = (pattern.match(TOKEN) ?? []).map(stepOf);
	const forms = anchored || !steps[0] ? [steps] : [steps, [undefined, stepOf('/'), ...steps]];
	return (path) => forms.some((form) => matches(form, [...path]));
}

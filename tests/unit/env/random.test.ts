// Seeded scripts that run in Fringe and in real bash.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lacks, writeTree } from '../../support/disk';
import { realBash, run, scratch } from './support';

const SEED = Number(process.env.FRINGE_SEED ?? 7);
const SCRIPTS = Number(process.env.FRINGE_SCRIPTS ?? 200);

const oneOf = (text) => fc.constantFrom(...text.split(' '));
const glued = (item, maxLength, glue = '') =>
	fc.array(item, { minLength: 1, maxLength }).map((items) => items.join(glue));
/** Fills a template with generated parts. */
const form = (texts, ...parts) => fc.tuple(...parts).map((values) => String.raw(texts, ...values));

const name = oneOf('A B C D');
const plain = oneOf('a b ab /x : - . é 1 = , % * ? ~');
const any = fc.oneof(plain, fc.constantFrom(' ', '  ', '\t', '#', ';', '&', '|', '(', '<'));
const pattern = oneOf('a * ? a* *b [ab] /* *: "*" $B');

const { statement } = fc.letrec((tie) => {
	const deep = (...choices) =>
		fc.oneof({ maxDepth: 6, depthSize: 'max', depthIdentifier: 'script' }, ...choices);
	const [word, inner] = [tie('word'), tie('statement')];
	return {
		expansion: deep(
			form`$${name}`,
			form`$${fc.constant('{')}${name}${fc.oneof(
				form`${oneOf('- :- + :+ = :=')}${word}`,
				form`${oneOf('# ## % %% / //')}${pattern}`,
				form`${oneOf('/ //')}${pattern}/${oneOf('x "&" $C')}`,
				oneOf(':1 :1:2 ^^ , @Q')
			)}}`,
			oneOf('${#A} ${L[@]} ${L[*]} ${L[1]} ${#L[@]} ${L[@]+"${L[@]}"} $@ $* $# $((N+=2)) $?'),
			form`$(printf %s. ${word})`,
			form`$( ${inner}; echo "$${name}")`
		),
		piece: deep(
			plain,
			form`'${glued(fc.oneof(any, oneOf('$A " \\')), 3)}'`,
			oneOf(`"" '' \\$ \\" \\' \\\\ $'\\n' $'\\x41\\t' {a,b}`),
			tie('expansion'),
			form`"${glued(fc.oneof(any, oneOf('\\$ \\" \\\\ \\a'), tie('expansion')), 3)}"`
		),
		word: glued(tie('piece'), 3),
		statement: deep(
			form`${name}${oneOf('= +=')}${word}`,
			form`export ${name}=${word}`,
			form`${fc.constantFrom('export', 'export -n', 'unset', 'declare -x')} ${name}`,
			form`printf '<%s>' ${word} ${word}`,
			// Inside `$(…)`, bash 5.2 itself misreads a backslash in an array.
			form`L=( ${word} ${word} )`.filter((text) => !text.includes('\\')),
			form`set -- ${word} ${word}`,
			form`read -r ${name} ${name} <<< "$${name}"`,
			form`${name}=${word} printenv ${name}`,
			fc.constantFrom('set -a', 'set +a', 'IFS=:', 'unset IFS'),
			form`( ${inner} )`,
			form`{ ${inner}; } | cat`,
			form`{ ${inner}; } ${oneOf('&& ||')} { ${inner}; }`,
			form`for ${name} in ${word}; do ${inner}; done`,
			form`if [[ ${word} == ${pattern} ]]; then ${inner}; fi`,
			form`inside ${name} ${word}`
		)
	};
});

const PRELUDE = `A='a b' B=/x:ab; export B; L=(1 'a b'); set -- p 'q r'
inside() { local "$1=$2"; export D="$A"; }
`;
const COMMAND = '. "$0" >&2 2>/dev/null; env -0';

test.skipIf(lacks('bash') || process.platform !== 'linux')(
	'quoting, expansion, subshells and export come out as in bash',
	async () => {
		const root = scratch();
		for (const body of fc.sample(glued(statement, 6, '\n'), { seed: SEED, numRuns: SCRIPTS })) {
			const files = { '.envrc': `${PRELUDE}${body}\n`, ab: '' };
			const { exitCode, variables, messages, gaps } = await run(files, { root, command: COMMAND });
			// Only `~user` and a pattern such as `/x*` are beyond a browser.
			if (gaps.length > 0 && gaps.every(({ message }) => /~|outside/.test(message))) continue;
			const real = realBash(writeTree(root, files), '.envrc', COMMAND);
			expect.soft({ exitCode, variables, messages, gaps }, body).toEqual({ ...real, gaps: [] });
		}
	}
);

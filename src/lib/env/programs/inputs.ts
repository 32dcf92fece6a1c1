import { readFile } from '../shell/redirect';
import type { Shell } from '../shell/shell';
import { Failure } from '../shell/signals';

/** Does something for each operand, and goes on after one fails. Returns the exit status. */
export async function forEachOperand(
	shell: Shell,
	tool: string,
	operands: string[],
	work: (operand: string) => unknown
): Promise<number> {
	let status = 0;
	for (const operand of operands) {
		try {
			await work(operand);
		} catch (error) {
			if (!(error instanceof Failure)) throw error;
			shell.complain(error.message && `${tool}: ${error.message}`);
			status = 1;
		}
	}
	return status;
}

/** Hands over the content of each file, or of the standard input for none or `-`. */
export function forEachInput(
	shell: Shell,
	tool: string,
	paths: string[],
	use: (content: string, path: string) => unknown
): Promise<number> {
	return forEachOperand(shell, tool, paths.length > 0 ? paths : ['-'], async (path) =>
		use(path === '-' ? shell.input.read() : await readFile(shell, path), path)
	);
}

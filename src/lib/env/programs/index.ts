import { BUILTINS } from '../builtins';
import type { Handler } from '../shell/machine';
import { awk } from './awk';
import { BORROWED_TOOLS } from './borrowed';
import { COLUMN_TOOLS } from './columns';
import { FILE_TOOLS } from './files';
import { grep } from './grep';
import { LINE_TOOLS } from './lines';
import { PROCESS_TOOLS } from './processes';
import { sed } from './sed';

const ALSO_BUILTINS = ['echo', 'printf', 'pwd', 'test', '[', 'true', 'false'];

/** The programs that Fringe stands in for, as if they were in `/usr/bin`. */
export const PROGRAMS = new Map<string, Handler>([
	...[COLUMN_TOOLS, FILE_TOOLS, LINE_TOOLS, PROCESS_TOOLS].flatMap((table) =>
		Object.entries(table)
	),
	...ALSO_BUILTINS.map((name) => [name, BUILTINS.get(name)!] as const),
	...BORROWED_TOOLS,
	['awk', awk],
	['sed', sed],
	['grep', grep],
	['egrep', (shell, args) => grep(shell, ['-E', ...args])],
	['fgrep', (shell, args) => grep(shell, ['-F', ...args])]
]);

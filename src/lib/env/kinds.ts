import type { Mode } from './types';

/** `.env`, `.env.local`, `prod.env`. */
export const isDotenv = (path: string): boolean =>
	/(^|\/)(\.env\.[^/]*|environment-variables)$|\.env$/i.test(path);

export const isActivate = (path: string): boolean => /(^|\/)bin\/activate$/.test(path);

/** Whether a file is one that gives an environment, going by its name. */
export const isScript = (path: string): boolean =>
	isDotenv(path) || isActivate(path) || /(^|\/)\.envrc$/.test(path);

/** The other modes only read a file, so they need no trust. */
export const runsCode = (mode: Mode): boolean => mode === 'shell' || mode === 'direnv';

/** What bash sets for itself in every process. It is no part of a result. */
export const SHELL_OWN = ['_', 'OLDPWD', 'PWD', 'SHLVL'];

export const SOURCE_COMMAND = '>&2 . "$0" && env -0';
export const DOTENV_COMMAND = `set -a && ${SOURCE_COMMAND}`;

/** Files that another program turns into an environment. */
const OTHER_COMMANDS = new Map([
	['manifest.scm', 'guix shell -m "$0" -- env -0'],
	['guix.scm', 'guix shell -D -f "$0" -- env -0'],
	['flake.nix', 'nix develop -c env -0'],
	['pyproject.toml', 'poetry run env -0'],
	['shell.nix', 'nix-shell "$0" --run "env -0"']
]);

export function defaultCommand(script: string): string {
	if (isDotenv(script)) return DOTENV_COMMAND;
	return OTHER_COMMANDS.get(script.slice(script.lastIndexOf('/') + 1)) ?? SOURCE_COMMAND;
}

/** An imported environment holds for one script, until that changes. */
export const importKey = (script?: string, hash?: string): string => `${hash} ${script}`;

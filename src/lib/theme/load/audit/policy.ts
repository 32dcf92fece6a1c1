// What a theme has no need to do.
import { PASSED_OVER } from '../editor';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** The evaluator knows these, but in Emacs they reach beyond the theme. */
export const REACHING = words(`${PASSED_OVER} define-advice defadvice cl-defmethod
	gv-define-setter gv-define-simple-setter cl-letf cl-letf* cl-macrolet cl-progv fmakunbound
	use-package custom-declare-variable insert-file-contents insert-file-contents-literally
	defvaralias getenv load load-file load-library eval-after-load`);

export const SETS_VARIABLE = words(`set set-default set-default-toplevel-value makunbound
	customize-set-variable add-to-list`);
export const DECLARES_VARIABLE = words('defvar defvar-local defconst defcustom');
export const DEFINES_FUNCTION = words(
	'defun defsubst cl-defun cl-defsubst cl-defgeneric defmacro cl-defmacro'
);
export const DEFINES_MODE = /^define-(globalized-)?(minor|derived)-mode$/;
export const ALIASES_FUNCTION = words('defalias fset define-obsolete-function-alias');

/** Properties of symbols that Emacs never calls. */
export const INERT_PROPERTY =
	/^(theme-|face-|saved-face|customized-face|lisp-indent-function|doc-string-elt|variable-documentation)/;

/** Emacs runs, or loads from, what is in such a variable. */
export const RISKY_VARIABLE =
	/(^|-)(hooks?|functions?|forms?|program|commands?|predicates?|keywords|map|path|file|file-name|directory|format|archives|safe|eval|mode-alist|handler-alist|load-alist|environment)(-|$)/;

export const COSMETIC_VARIABLE =
	/colou?r|face|palette|background|foreground|cursor|fringe|underline|(^|-)(fg|bg|theme|style)(-|$)/;

const CALLS_FIRST =
	/^(funcall.*|apply.*|map(c|car|can|concat|hash|-do|-filter|-remove|-.*apply)|cl-(map(c|car|can|list)|notevery|reduce|some|every|notany|.*-if(-not)?)|seq-(group-by|map.*|do.*|each|filter|remove|keep|find|count|some|every-p|reduce|sort.*|.*-while)|-(map.*|filter|remove|keep|find|first|some|all[?-].*|reduce.*|sort|zip-with|r?partial|compose|reject|select|count|find-index|(any|some|none)[?-].*|.*-while))$/;
const CALLED_ARGUMENT = new Map(
	Object.entries({
		'sort cl-sort cl-stable-sort cl-map -each seq-sort-by seq-uniq cl-substitute-if -compose': 1,
		'assoc plist-get plist-member assoc-delete-all seq-contains-p seq-position': 2,
		'seq-difference seq-intersection seq-union seq-set-equal-p seq-contains seq-positions': 2,
		'add-to-list plist-put': 3,
		'alist-get': 4
	}).flatMap(([names, at]) => names.split(' ').map((name) => [name, at] as const))
);

/** Whether the function `name` calls its argument at this index, which follows the symbol `before`. */
export function callsArgument(name: string, index: number, before = ''): boolean {
	if (name.startsWith('cl-') && /^:(test|test-not|key)$/.test(before)) return true;
	if (name === 'defcustom') return /^:(set|get|initialize)$/.test(before);
	return (index === 0 && CALLS_FIRST.test(name)) || CALLED_ARGUMENT.get(name) === index;
}

// What `emacs -Q` has before it loads a theme.

const words = (text: string): string[] => text.split(/\s+/);

export const PRELOADED_FACES = words(`default bold italic bold-italic
	underline fixed-pitch fixed-pitch-serif variable-pitch
	shadow link link-visited highlight region secondary-selection trailing-whitespace
	line-number line-number-current-line line-number-major-tick line-number-minor-tick
	fill-column-indicator escape-glyph homoglyph nobreak-space nobreak-hyphen mode-line
	mode-line-inactive mode-line-highlight mode-line-emphasis mode-line-buffer-id header-line
	header-line-highlight vertical-border window-divider window-divider-first-pixel
	window-divider-last-pixel internal-border child-frame-border minibuffer-prompt fringe
	scroll-bar border cursor mouse tool-bar tab-bar tab-line menu help-argument-name
	help-key-binding glyphless-char error warning success read-multiple-choice-face
	tty-menu-enabled-face tty-menu-disabled-face tty-menu-selected-face show-paren-match
	show-paren-match-expression show-paren-mismatch button next-error next-error-message
	separator-line help-for-help-header completions-group-title completions-group-separator
	completions-annotations completions-first-difference completions-common-part
	font-lock-comment-face font-lock-comment-delimiter-face font-lock-string-face
	font-lock-doc-face font-lock-doc-markup-face font-lock-keyword-face font-lock-builtin-face
	font-lock-function-name-face font-lock-variable-name-face font-lock-type-face
	font-lock-constant-face font-lock-warning-face font-lock-negation-char-face
	font-lock-preprocessor-face font-lock-regexp-grouping-backslash
	font-lock-regexp-grouping-construct mouse-drag-and-drop-region isearch isearch-fail
	lazy-highlight isearch-group-1 isearch-group-2 file-name-shadow tab-bar-tab
	tab-bar-tab-inactive tab-bar-tab-group-current tab-bar-tab-group-inactive
	tab-bar-tab-ungrouped query-replace match tabulated-list-fake-header buffer-menu-buffer
	vc-state-base vc-up-to-date-state vc-needs-update-state vc-locked-state
	vc-locally-added-state vc-conflict-state vc-removed-state vc-missing-state vc-edited-state
	elisp-shorthand-font-lock-face eldoc-highlight-function-argument tooltip`);

/** By face and attribute, as Lisp text. */
export const BASIC_ATTRIBUTES = new Map([
	['default :foreground', '"unspecified-fg"'],
	['default :background', '"unspecified-bg"'],
	['default :family', '"default"'],
	['default :height', '1'],
	['default :weight', 'normal'],
	['default :slant', 'normal'],
	['default :width', 'normal'],
	['bold :weight', 'bold'],
	['fixed-pitch :family', '"Monospace"'],
	['fixed-pitch-serif :family', '"Monospace Serif"'],
	['variable-pitch :family', '"Sans Serif"']
]);

/** Each of these is also a variable, whose value is its own name. */
export const FACE_VARIABLES = PRELOADED_FACES.filter((name) => /^font-lock-.*-face$/.test(name));

/** The evaluator has what themes use of these, so an opened file of the same name is not loaded. */
export const BUILT_IN_FEATURES = new Set(
	words(`autothemer dash cl cl-lib cl-macs cl-seq cl-extra seq map subr-x pcase gv color custom
	cus-face cus-edit cus-theme faces font-lock ansi-color term hl-line compat lisp-mnt rx disp-table
	face-remap org-faces wid-edit easymenu`)
);

/** Those that themes read or add to, with their values as Lisp text. */
export const PRELOADED_VARIABLES: Record<string, string> = {
	[`load-path custom-theme-load-path custom-enabled-themes custom-known-themes buffer-file-name
	load-file-name byte-compile-current-file default-frame-alist initial-frame-alist
	frame-background-mode after-init-time user-init-file noninteractive face-remapping-alist
	line-spacing x-underline-at-descent-line standard-display-table custom-file custom-safe-themes
	custom--inhibit-theme-enable`]: 'nil',
	'indent-tabs-mode cursor-type load-in-progress': 't',
	'tab-width': '8',
	'fill-column': '70',
	'isearch-face': 'isearch',
	'font-lock-reference-face': 'font-lock-constant-face',
	'default-directory': '"/"',
	'data-directory': '"/.emacs/etc/"',
	'user-emacs-directory custom-theme-directory': '"/.emacs.d/"',
	'ansi-color-names-vector':
		'["black" "red3" "green3" "yellow3" "blue2" "magenta3" "cyan3" "gray90"]'
};

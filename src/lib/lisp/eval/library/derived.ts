// Functions of cl-lib, seq, map, subr-x and dash that are shortest in Lisp itself.
import { readAll } from '../../reader';
import { cellsOf, Cons, itemsOf, type Sym, type Value } from '../../values';
import { Closure, LEXICAL, type Definitions } from '../objects';

/** Each is `((NAME…) PARAMETERS BODY…)`. All machines share them, so none may return a literal list. */
const SOURCE = String.raw`
((seq-split) (sequence size) (seq-partition sequence size))
((seq-union -union) (a b &optional test) (seq-uniq (append a b nil) test))
((seq-set-equal-p) (a b &optional test) (not (or (seq-difference a b test) (seq-difference b a test))))
((seq-contains) (sequence item &optional test) (and (seq-contains-p sequence item test) item))
((seq-positions) (sequence item &optional test)
 (cl-loop for it being the elements of sequence using (index i)
  if (funcall (or test #'equal) it item) collect i))
((seq-group-by) (f sequence)
 (let (groups)
  (seq-doseq (it (reverse sequence)) (push it (alist-get (funcall f it) groups nil nil #'equal)))
  groups))
((cl-floor) (x &optional y) (let ((q (floor x y))) (list q (- x (* q (or y 1))))))
((cl-ceiling) (x &optional y) (let ((q (ceiling x y))) (list q (- x (* q (or y 1))))))
((cl-round) (x &optional y) (let ((q (round x y))) (list q (- x (* q (or y 1))))))
((cl-truncate) (x &optional y) (let ((q (truncate x y))) (list q (- x (* q (or y 1))))))
((cl-signum) (x) (if (> x 0) 1 (if (< x 0) -1 0)))
((cl-parse-integer) (text &key start end radix junk-allowed)
 (string-to-number (substring text start end) radix))
((cl-copy-seq) (sequence) (copy-sequence sequence))
((cl-endp) (list) (null list))
((cl-list-length) (list) (length list))
((cl-notevery) (&rest args) (not (apply #'cl-every args)))
((cl-revappend cl-nreconc) (list tail) (append (reverse list) tail))
((cl-maplist) (f list) (cl-loop for tail on list collect (funcall f tail)))
((cl-equalp) (a b)
 (cond ((and (stringp a) (stringp b)) (string-equal-ignore-case a b))
  ((and (numberp a) (numberp b)) (= a b))
  ((and (consp a) (consp b)) (and (cl-equalp (car a) (car b)) (cl-equalp (cdr a) (cdr b))))
  (t (equal a b))))
((cl-sublis cl-nsublis) (alist tree &rest keys)
 (let ((entry (apply #'cl-assoc tree alist keys)))
  (cond (entry (cdr entry))
   ((atom tree) tree)
   (t (cons (apply #'cl-sublis alist (car tree) keys) (apply #'cl-sublis alist (cdr tree) keys))))))
((cl-subst cl-nsubst) (new old tree &rest keys) (apply #'cl-sublis (list (cons old new)) tree keys))
((cl-substitute-if) (new f list) (mapcar (lambda (it) (if (funcall f it) new it)) list))
((map-empty-p) (map) (= 0 (map-length map)))
((map-filter) (f map) (delq nil (map-apply (lambda (k v) (and (funcall f k v) (cons k v))) map)))
((map-remove) (f map) (map-filter (lambda (k v) (not (funcall f k v))) map))
((map-keys-apply) (f map) (mapcar f (map-keys map)))
((map-values-apply) (f map) (mapcar f (map-values map)))
((map-nested-elt) (map keys &optional default) (or (seq-reduce #'map-elt keys map) default))
((plistp) (list) (let ((size (proper-list-p list))) (and size (cl-evenp size))))
((member-ignore-case) (text list) (cl-member text list :test #'string-equal-ignore-case))
((string-reverse) (text) (reverse text))
((string-lines) (text &optional omit) (split-string text "\n" omit))
((string-chop-newline) (text) (string-remove-suffix "\n" text))
((string-clean-whitespace) (text) (string-join (split-string text) " "))
((-non-nil) (list) (remq nil list))
((-reject) (f list) (-remove f list))
((-select) (f list) (-filter f list))
((-any? -any-p -some? -some-p) (f list) (and (-some f list) t))
((-none? -none-p) (f list) (not (-some f list)))
((-count) (f list) (seq-count f list))
((-repeat) (count item) (make-list (max 0 count) item))
((-iota) (count &optional start step)
 (cl-loop for i below count collect (+ (or start 0) (* i (or step 1)))))
((-snoc) (list &rest items) (append list items))
((-slice) (list from &optional to) (seq-subseq list from (and to (min to (length list)))))
((-take-last) (count list) (last list count))
((-drop-last) (count list) (butlast list count))
((-elem-index) (item list) (seq-position list item))
((-find-index) (f list) (cl-position-if f list))
((-zip-pair) (a b) (cl-mapcar #'cons a b))
((-zip-lists) (&rest lists) (apply #'cl-mapcar #'list lists))
((-interleave) (&rest lists) (apply #'cl-mapcan #'list lists))
((-interpose) (between list) (cdr (mapcan (lambda (it) (list between it)) list)))
((-partition) (size list) (seq-filter (lambda (it) (length= it size)) (seq-partition list size)))
((-flatten-n) (depth list) (dotimes (_ depth list) (setq list (-mapcat #'-list list))))
((-product) (list) (apply #'* list))
((-const) (value) (lambda (&rest _) value))
((-compose) (&rest fs)
 (lambda (&rest args) (car (dolist (f (reverse fs) args) (setq args (list (apply f args)))))))
((-rpartial) (f &rest last) (lambda (&rest args) (apply f (append args last))))`;

/** So that a failure inside one of these is shown where it was called. */
function forgetSpans(form: Value): void {
	for (const cell of cellsOf(form)) {
		cell.span = cell.carSpan = undefined;
		forgetSpans(cell.car);
	}
}

/** Reads definitions in the form that SOURCE has. */
export function definitionsInLisp(source: string): Definitions {
	const { forms, error } = readAll(source);
	if (error) throw error;
	return new Map(
		forms.flatMap(({ value }) => {
			forgetSpans(value);
			const { car: names, cdr: lambda } = value as Cons;
			const { car: parameters, cdr: body } = lambda as Cons;
			return (itemsOf(names) as Sym[]).map((name): [Sym, Value] => [
				name,
				new Closure(parameters, body, LEXICAL, name)
			]);
		})
	);
}

export const derived = definitionsInLisp(SOURCE);

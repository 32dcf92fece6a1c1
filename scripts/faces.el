;;; faces.el --- Write the default spec of every face as JSON -*- lexical-binding: t -*-

;; Run by faces.js: emacs -Q --batch -l faces.el OUTPUT PACKAGES-DIR PACKAGE...
;; Bundled faces are read first, so that a newer package cannot hide them.

(require 'json)

(defvar fringe-faces nil "Entries (FACE GROUP SOURCE SPEC).")

(define-advice custom-declare-face (:before (face &rest _) fringe-file)
  "Note the file that defines FACE, which `symbol-file' does not always know."
  (put face 'fringe-file load-file-name))

(defun fringe-load-faces (directory)
  "Load each library below DIRECTORY that defines a face."
  (dolist (file (directory-files-recursively directory "\\.el\\(\\.gz\\)?\\'"))
    (let ((library (replace-regexp-in-string "\\.el\\(\\.gz\\)?\\'" "" file)))
      (when (and (not (string-match-p "/\\(obsolete\\|term\\)/" file))
                 (with-temp-buffer
                   (insert-file-contents file)
                   (re-search-forward "^[ \t`]*(defface " nil t)))
        (condition-case failure
            (unless (featurep (intern (file-name-nondirectory library)))
              (load library nil t))
          (error (message "Skipped %s: %S" file failure)))))))

(defun fringe-library (face)
  "Return the name of the bundled library, or suite, that defines FACE."
  (let ((file (or (get face 'fringe-file) (symbol-file face 'defface) "faces")))
    (if (string-match "/\\(org\\|gnus\\|erc\\|eshell\\|mh-e\\|nxml\\|cedet\\|calc\\)/" file)
        (match-string 1 file)
      (string-remove-suffix "-init" (file-name-base file)))))

(defun fringe-note (face group source)
  "Record FACE under GROUP and SOURCE, unless it is known or has no spec."
  (unless (or (assq face fringe-faces) (get face 'face-alias) (not (face-default-spec face)))
    (let ((print-quoted nil) (print-escape-newlines t))
      (push (list face group source (prin1-to-string (face-default-spec face)))
            fringe-faces))))

(defun fringe-groups (source)
  "Return the faces from SOURCE as a sorted alist of groups."
  (let ((by-name (lambda (a b) (string< (car a) (car b))))
        (faces (seq-filter (lambda (entry) (eq (nth 2 entry) source)) fringe-faces)))
    (mapcar (lambda (group)
              (cons (intern (car group))
                    (mapcar (lambda (entry) (cons (car entry) (nth 3 entry)))
                            (sort (cdr group) by-name))))
            (sort (seq-group-by #'cadr faces) by-name))))

(pcase-let ((`(,output ,sources . ,packages) command-line-args-left)
            (folder-package
             (lambda (folder)
               (replace-regexp-in-string "-[0-9][^-]*\\'" "" (file-name-nondirectory folder))))
            (aliases nil))
  (setq command-line-args-left nil)
  (let ((inhibit-message t))
    (fringe-load-faces (file-name-directory (locate-library "simple"))))
  (dolist (face (face-list))
    (fringe-note face (fringe-library face) 'bundled))
  (let ((folders (directory-files sources t "\\`[^.]")))
    (setq load-path (append folders load-path))
    (dolist (folder folders)
      (when (member (funcall folder-package folder) packages)
        (fringe-load-faces folder))))
  (dolist (face (face-list))
    (let* ((file (or (get face 'fringe-file) "/"))
           (package (funcall folder-package (directory-file-name (file-name-directory file)))))
      (when (member package packages)
        (fringe-note face (string-remove-suffix "-core" package) 'package))))
  (mapatoms (lambda (symbol)
              (when (get symbol 'face-alias)
                (push (cons symbol (symbol-name (get symbol 'face-alias))) aliases))))
  (with-temp-file output
    (insert (json-encode `((emacs . ,emacs-version)
                           (bundled . ,(fringe-groups 'bundled))
                           (packages . ,(fringe-groups 'package))
                           (aliases . ,(sort aliases (lambda (a b) (string< (car a) (car b)))))))))
  (let ((kill-emacs-hook nil))
    (kill-emacs 0)))

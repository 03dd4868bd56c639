;;; lvtau-mode.el --- Major mode for lvtau  -*- lexical-binding: t -*-

;;; Commentary:

;; Comments, brackets and keywords for .lvt files.  Everything else comes from
;; `lvtau lsp', through eglot.

;;; Code:

(defvar eglot-server-programs)

(defvar lvtau-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (entry '((?- . ". 123") (?{ . "(}1b") (?} . "){4b") (?\n . ">")
                     (?⟨ . "(⟩") (?⟩ . ")⟨") (?' . "_")))
      (modify-syntax-entry (car entry) (cdr entry) table))
    ;; None of these is ever part of a name, nor does a backslash escape.
    (dolist (char (string-to-list "\\/<>|=λμ·‖→↔∧∨¬⇒∀∃⊥+*×≡≢≠!@~"))
      (modify-syntax-entry char "." table))
    table))

(defvar lvtau-font-lock-keywords
  `((,(regexp-opt '("atom" "symbol" "const" "coconst" "type" "def" "import" "let" "in"
                    "catch" "throw" "mu" "forall" "exists")
                  'symbols)
     . font-lock-keyword-face)
    ("μ\u0303\\|[λμ∀∃]" . font-lock-keyword-face)
    ("#[a-z]+" . font-lock-preprocessor-face)
    ("\\_<def\\s-+\\(\\(?:\\sw\\|\\s_\\)+\\)" 1 font-lock-function-name-face)))

;;;###autoload
(define-derived-mode lvtau-mode prog-mode "lvtau"
  "Major mode for the call-by-need λ-calculus with control."
  (setq-local comment-start "-- ")
  (setq-local comment-start-skip "\\(?:--+\\|{-\\)\\s-*")
  (setq-local indent-tabs-mode nil)
  (setq-local font-lock-defaults '(lvtau-font-lock-keywords)))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.lvt\\'" . lvtau-mode))

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '(lvtau-mode "lvtau" "lsp")))

(provide 'lvtau-mode)
;;; lvtau-mode.el ends here

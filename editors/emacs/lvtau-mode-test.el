;;; lvtau-mode-test.el --- Drives eglot with the real server  -*- lexical-binding: t -*-

;;; Commentary:

;; editors/test loads this at the top of the repository, in an empty home.

;;; Code:

(require 'ert)
(package-initialize)
(require 'eglot)

(defconst lvtau-test-repository (directory-file-name (expand-file-name default-directory)))

;; The lines that the manual gives.
(with-temp-buffer
  (insert-file-contents "docs/editors.md")
  (re-search-forward "^```elisp\n\\([^`]*\\)```")
  (eval (read (format "(progn %s)" (string-replace "/path/to/lvtau" lvtau-test-repository (match-string 1)))) t))

(defun lvtau-test-await (condition)
  "Wait until CONDITION gives non-nil, and return that, or nil in the end."
  (let ((deadline (+ (float-time) (string-to-number (getenv "PATIENCE")))) result)
    (while (and (not (setq result (funcall condition))) (< (float-time) deadline))
      (accept-process-output nil 0.05))
    result))

(defun lvtau-test-go (text)
  "Move to the start of the first TEXT."
  (goto-char (point-min))
  (search-forward text)
  (goto-char (match-beginning 0)))

(defun lvtau-test-diagnostics ()
  "Send the edits, as an idle Emacs would, and return the errors' texts."
  (eglot--signal-textDocument/didChange)
  (flymake-start)
  (mapconcat #'flymake-diagnostic-text (flymake-diagnostics) "\n"))

(ert-deftest lvtau-mode-knows-comments-and-brackets ()
  (with-temp-buffer
    (insert "def f = ⟨\\x. x ‖ ⟨a⟩⟩ {- b -} c -- d\ne")
    (lvtau-mode)
    (font-lock-ensure)
    (dolist (expected '(("def" . font-lock-keyword-face) ("f =" . font-lock-function-name-face)
                        ("b" . font-lock-comment-face) ("c" . nil) ("d\n" . font-lock-comment-face)))
      (lvtau-test-go (car expected))
      (should (eq (get-text-property (point) 'face) (cdr expected))))
    (lvtau-test-go "⟨")
    (forward-sexp)
    (should (looking-at-p " {-"))))

(ert-deftest lvtau-mode-knows-arithmetic ()
  (with-temp-buffer
    (insert "#assume h : a+b*c×d≡e≢f≠g!=i\n#eval [(@x, y)]")
    (lvtau-mode)
    (font-lock-ensure)
    (dolist (directive '("#assume" "#eval"))
      (lvtau-test-go directive)
      (should (eq (get-text-property (point) 'face) 'font-lock-preprocessor-face)))
    (lvtau-test-go "a+")
    (dolist (name '("a" "b" "c" "d" "e" "f" "g" "i"))
      (search-forward name)
      (should (equal (thing-at-point 'symbol t) name)))))

(ert-deftest lvtau-typing-leaves-the-text-whole ()
  "Type key by key, with pauses, and ask for completion at the end of each line."
  (let ((program (with-temp-buffer
                   (insert-file-contents (expand-file-name "testdata/editors/typed.lvt" lvtau-test-repository))
                   (buffer-string))))
    (make-directory "~/typed")
    (find-file "~/typed/typed.lvt")
    (run-hooks 'post-command-hook)
    (should (lvtau-test-await #'eglot-managed-p))
    (dolist (key (string-to-list program))
      (unless (eq (char-syntax key) ?w)
        (sleep-for (if (eq key ?\n) 0.6 0.05)))
      (when (and (eq key ?\n) (looking-back "logic\\|Verdict" nil))
        (completion-at-point))
      (execute-kbd-macro (vector (if (eq key ?\n) ?\r key))))
    (should (equal (buffer-string) program))
    (insert "#run z")
    (should (lvtau-test-await (lambda () (string-match-p "\\`[^\n]*`z`[^\n]*\\'" (lvtau-test-diagnostics)))))))

(ert-deftest lvtau-eglot-hovers-checks-and-runs ()
  (copy-file "testdata/cases/paper.lvt" "~/paper.lvt")
  (find-file "~/paper.lvt")
  (run-hooks 'post-command-hook)
  (should (lvtau-test-await #'eglot-managed-p))

  (lvtau-test-go "· κ")
  (let (hover)
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
    (should (string-search "⊢F a · κ : (X → X)^⊥" (lvtau-test-await (lambda () hover)))))

  (lvtau-test-go "f a)")
  (insert "z")
  (should (lvtau-test-await (lambda () (string-search "`zf`" (lvtau-test-diagnostics)))))
  (delete-char -1)
  (should (lvtau-test-await (lambda () (string-empty-p (lvtau-test-diagnostics)))))

  (cl-letf ((last-nonmenu-event t) ; else the choice is a menu for the mouse
            ((symbol-function 'completing-read) (lambda (&rest _) "Run this directive")))
    (call-interactively #'eglot-code-actions))
  (should (lvtau-test-await (lambda () (with-current-buffer "*Messages*" (string-search "3 Beta" (buffer-string))))))

  (goto-char (point-max))
  (insert "#check \\cdot")
  (completion-at-point)
  (should (looking-back "#check ·" nil)))

;;; lvtau-mode-test.el ends here

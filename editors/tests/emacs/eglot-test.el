;;; eglot-test.el --- The main job, in Eglot  -*- lexical-binding: t -*-

(require 'ert)
(require 'eglot)

(defun zpat-test-eventually (read holds)
  "Call READ until its value satisfies HOLDS, and return that value."
  (let ((deadline (+ (float-time) (string-to-number (or (getenv "PATIENCE") "60"))))
        value)
    (while (and (not (funcall holds (setq value (funcall read))))
                (< (float-time) deadline))
      (accept-process-output nil 0.05))
    (should (funcall holds value))
    value))

(defun zpat-test-underlined ()
  "The text under each diagnostic."
  ;; In batch mode Emacs is never idle, so do what its idle timers would.
  (eglot--signal-textDocument/didChange)
  (flymake-start)
  (mapcar (lambda (diagnostic)
            (buffer-substring-no-properties (flymake-diagnostic-beg diagnostic)
                                            (flymake-diagnostic-end diagnostic)))
          (flymake-diagnostics)))

(defun zpat-test-hover ()
  "The hover at point."
  (let (shown)
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
    (zpat-test-eventually (lambda () shown) #'stringp)))

(ert-deftest zpat-main-job ()
  (write-region "α:1 𝑥:3 𝑦:2 z:2\nshort = α:1 β:2 α γ:3 β α\n" nil "notes.zpat")
  (find-file "notes.zpat")
  (run-hooks 'post-command-hook)
  (zpat-test-eventually #'zpat-test-underlined (lambda (texts) (equal texts '("z"))))

  (search-forward "z")
  (cl-letf (((symbol-function 'completing-read)
             (lambda (_prompt choices &rest _) (car (all-completions "Repair" choices))))
            (last-nonmenu-event ?\r))
    (backward-char)
    (call-interactively #'eglot-code-actions))
  (zpat-test-eventually #'zpat-test-underlined #'null)

  (search-forward "γ")
  (backward-char)
  (should (string-match-p "\\[3 1\\]" (zpat-test-hover))))

;;; eglot-test.el ends here

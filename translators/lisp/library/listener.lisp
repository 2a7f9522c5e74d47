;;;; The "print" of `plener repl --prompt lisp` (listener.h).

;;; Each value goes on a line of its own, and the first becomes *.
(defun %print-values (values)
  (setq *** ** ** * * (car values))
  (fresh-line)
  (dolist (value values)
    ;; A program may not print these, since each Lisp has its own text for them.
    (cond ((functionp value) (write-string "#<FUNCTION>"))
          ((hash-table-p value) (write-string "#<HASH-TABLE>"))
          ((streamp value) (write-string "#<STREAM>"))
          (t (prin1 value)))
    (terpri)))

;;; Loads each file named on the command line as `sbcl --script` would, but in a package of its own.
;;; What FILE prints goes to FILE.out, and the error that stopped it, if any, to FILE.error.

(defun run-program-file (file)
  (with-open-file (*standard-output* (format nil "~A.out" file) :direction :output :external-format :utf-8)
    (let ((*package* (make-package (gensym) :use '(:common-lisp)))
          (*print-pretty* nil)
          (*error-output* (make-broadcast-stream)))
      (load file :external-format :utf-8))))

(dolist (file (rest sb-ext:*posix-argv*))
  (handler-case (sb-ext:with-timeout 60 (run-program-file file))
    (serious-condition (condition)
      (with-open-file (report (format nil "~A.error" file) :direction :output :external-format :utf-8)
        (princ condition report)))))

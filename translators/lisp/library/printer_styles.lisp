;;; The printer variables, and WRITE, which binds them.

(defvar *print-array* t)
(defvar *print-base* 10)
(defvar *print-case* :upcase)
(defvar *print-circle* nil)
(defvar *print-gensym* t)
(defvar *print-length* nil)
(defvar *print-level* nil)
(defvar *print-pretty* nil)
(defvar *print-radix* nil)
(defvar *print-readably* nil)
(defvar *print-right-margin* nil)

(definline write (x) (%print-object x (%output nil) *print-escape*))
(defun write (x &key stream (escape *print-escape*) (array *print-array*) (base *print-base*)
                  (case *print-case*) (circle *print-circle*) (gensym *print-gensym*)
                  (length *print-length*) (level *print-level*) (pretty *print-pretty*)
                  (radix *print-radix*) (readably *print-readably*)
                  (right-margin *print-right-margin*) lines miser-width pprint-dispatch)
  (declare (ignore lines miser-width))
  (when pprint-dispatch
    (@halt "{procedure} does not support :PPRINT-DISPATCH" nil))
  (let ((*print-array* array) (*print-base* base) (*print-case* case) (*print-circle* circle)
        (*print-gensym* gensym) (*print-length* length) (*print-level* level)
        (*print-pretty* pretty) (*print-radix* radix) (*print-readably* readably)
        (*print-right-margin* right-margin))
    (%print-object x (%output stream) escape)))

(definline write-to-string (x) (%written #'%write-object x))
(defun write-to-string (x &rest options)
  (%written (lambda (x stream) (apply #'write x :stream stream options)) x))

(defun %write-styled (x stream)
  (cond ((and *print-readably* (not (or (listp x) (symbolp x) (numberp x))))
         (@halt "{procedure} does not support *PRINT-READABLY* for {}" x))
        ((and *print-readably*
              (or *print-length* *print-level* (not *print-escape*) (not *print-gensym*)))
         (let ((*print-length* nil) (*print-level* nil) (*print-gensym* t))
           (%print-object x stream t)))
        ((and (%varies '*print-pretty*) *print-pretty* (not %laying-out) (%compound-p x))
         (%write-pretty x stream))
        ((and (%varies '*print-circle*) *print-circle*) (%write-labelled x stream))
        (t (%write-abridged x stream))))

(defun %compound-p (x)
  ($memb (@kind x) (if x '(list pair vector record) nil)))

;;; Length and level

(defvar %print-depth 0)

(defun %write-abridged (x stream)
  (cond ((and (not *print-array*) (or (eq (@kind x) 'vector) (eq (car (@types x)) '%array)))
         (@halt "{procedure} cannot print an array while *PRINT-ARRAY* is NIL" nil))
        ((or (@types x) (not (%compound-p x))) (%write-plain x stream))
        ((and (%varies '*print-pretty*) %laying-out *print-pretty* (%write-prefix x stream)))
        ((%write-too-deep stream))
        (t (%write-deeper #'%write-plain x stream))))

(defun %write-deeper (writer x stream)
  (let ((%print-depth (1+ %print-depth)))
    (@call writer x stream)))

;;; These two give true if they have written something in place of the rest.
(defun %write-too-deep (stream)
  (when (and *print-level* (>= %print-depth *print-level*))
    (%say #\# stream)
    t))

(defun %write-ellipsis (count stream)
  (when (and *print-length* (>= count *print-length*))
    (%say "..." stream)
    t))

;;; Base and case

(defun %write-in-print-base (x stream)
  (let ((base (%radix *print-base*)))
    (when (and *print-radix* (not (and (eql base 10) (integerp x))))
      (%say #\# stream)
      (%say (case base (2 #\b) (8 #\o) (16 #\x) (t (%join-text (@text base) "r"))) stream))
    (%say (%integer-text (numerator x) base) stream)
    (cond ((not (integerp x))
           (%say #\/ stream)
           (%say (%integer-text (denominator x) base) stream))
          ((and *print-radix* (eql base 10)) (%say #\. stream)))))

(defun %integer-text (n base)
  (if (eql base 10)
      (@text n)
      (let ((buffer (%string-buffer)))
        (when (< n 0)
          (%add-char #\- buffer))
        (%add-digits (abs n) base 1 buffer)
        buffer)))

;;; At least WIDTH digits of N. Splitting it in halves keeps a huge number quick.
(defun %add-digits (n base width buffer)
  (if (< n base)
      (dotimes (i (1- width) (%add-char (digit-char n base) buffer))
        (%add-char #\0 buffer))
      (do ((unit base (* unit unit))
           (low 1 (* low 2)))
          ((> (* unit unit) n)
           (%add-digits ($div n unit) base (- width low) buffer)
           (%add-digits ($mod n unit) base low buffer)))))

(defun %in-print-case (name)
  (case *print-case*
    (:upcase name)
    (:downcase (string-downcase name))
    (:capitalize (%recased name 'as-is 'lower))
    (t (%wrong *print-case* "*PRINT-CASE* to be :UPCASE, :DOWNCASE or :CAPITALIZE"))))

;;; Shared structure
;;;
;;; The object is written twice. The first time, to nowhere, finds what is shared, and takes in
;;; whatever the program's own print functions write.

;;; Maps each object met to ONCE or SHARED, and then to its label.
(defvar %print-labels nil)
;;; NIL during the first pass.
(defvar %last-label nil)

(defun %write-labelled (x stream)
  (cond ((not (or (%compound-p x) (stringp x) (%uninterned-p x)))
         (%write-plain x stream))
        ((null %print-labels)
         (let ((%print-labels (@table (@name "#EQL")))
               (%last-label nil))
           (%write-labelled x (%string-output-stream 0))
           (setq %last-label 0)
           (%write-labelled x stream)))
        ((null %last-label) (or (%met-before-p x) (%write-abridged x stream)))
        (t (let ((label (@lookup %print-labels x nil)))
             (when (eq label 'shared)
               (%write-label (@store %print-labels x (incf %last-label)) #\= stream))
             (if (integerp label)
                 (%write-label label #\# stream)
                 (%write-abridged x stream))))))

(defun %write-label (label mark stream)
  (%say #\# stream)
  (%say (@text label) stream)
  (%say mark stream))

(defun %met-before-p (x)
  (let ((met (@lookup %print-labels x nil)))
    (@store %print-labels x (if met 'shared 'once))
    met))

(defun %labelled-tail-p (tail)
  (and *print-circle* %print-labels
       (if %last-label
           (not (eq (@lookup %print-labels tail 'once) 'once))
           (%met-before-p tail))))

;;; Pretty printing, where it comes to one line

(defvar %laying-out nil)

(defun pprint (x &optional stream)
  (terpri stream)
  (write x :stream stream :escape t :pretty t)
  (values))

(defun %write-pretty (x stream)
  (let* ((%laying-out t)
         (text (%written #'%write-object x)))
    (when (or (> (+ (%column stream) (@size text)) (or *print-right-margin* 80))
              (%char-position #\Newline text 0))
      (@halt "pretty printing over several lines is not supported: {procedure} of {}" x))
    (%say text stream)))

;;; Writes 'X and #'X, and gives true if it did. Refuses code that has a layout of its own.
(defun %write-prefix (x stream)
  (let ((head (and (consp x) ($id (car x)) (car x))))
    (cond ((and ($memb head '(quote function)) (consp (cdr x)) (null (cddr x)))
           (%say (if (eq head 'quote) "'" "#'") stream)
           (%write-object (cadr x) stream)
           t)
          ((and head (%laid-out-p head))
           (@halt "pretty printing of code is not supported: {procedure} of {}" x)))))

(defun %laid-out-p (operator)
  (or ($get operator '%macro)
      ($memb operator
             '(case ccase ctypecase declaim declare defgeneric define-compiler-macro
               define-condition define-method-combination define-modify-macro define-setf-expander
               defmacro defmethod defpackage defsetf deftype defun destructuring-bind do do*
               do-all-symbols do-external-symbols do-symbols dolist dotimes ecase etypecase flet
               handler-bind if labels lambda let let* loop macrolet prog prog* psetf psetq
               restart-bind restart-case setf setq symbol-macrolet tagbody typecase with-accessors
               with-condition-restarts with-slots))))

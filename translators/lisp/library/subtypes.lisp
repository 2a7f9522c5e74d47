;;;; SUBTYPEP, of the standard types that programs commonly name.

;;; Each type, and those that hold it directly.
(defvar %supertypes
  '((t) (atom t) (sequence t) (list sequence) (cons list) (null list boolean) (boolean symbol)
    (keyword symbol) (symbol atom) (number atom) (real number) (rational real) (float real)
    (integer rational) (ratio rational) (fixnum integer) (bignum integer) (bit fixnum)
    (single-float float) (double-float float) (character atom) (array atom) (vector array sequence)
    (simple-vector vector) (string vector) (simple-string string) (function atom)
    (hash-table atom)))

(defun subtypep (type other &optional environment)
  (declare (ignore environment))
  (when type
    (%direct-supertypes type))
  (when other
    (%direct-supertypes other))
  (values (or (null type) (%subtype-p type other)) t))

(defun %direct-supertypes (type)
  (cdr (or (assoc type %supertypes) (@halt "{procedure} of the type {} is not supported" type))))

(defun %subtype-p (type other)
  (or (eq type other)
      (dolist (supertype (%direct-supertypes type))
        (when (%subtype-p supertype other)
          (return t)))))

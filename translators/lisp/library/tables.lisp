;;;; Hash tables. Those that go by EQ or EQL are the engine's own, as are those that go by EQUAL
;;;; in a program with no doubles. Any other is a record: a table from the normal form of each key
;;;; to (key . value); the function that gives that form, so that GETHASH alone does not bring the
;;;; function into a program; and the name of the test.

(definline %inner-table (table) (@slot table '%table 0))

(definline %normal-key (table key) (@call (@slot table '%table 1) key))

(definline %normalizing-table (normalize test)
  (@record '(%table) (list (@table 'eq) normalize test)))

(defun %eql-table ()
  (@table (@name "#EQL")))

;;; An empty table that compares keys by this function, or NIL if there can be none.
(defun %table-for (test)
  (cond ((or (eq test #'eql) (eq test #'eq)) (%eql-table))
        ((eq test #'equal) (if (%has-doubles) (%normalizing-table #'%signed 'equal) (@table 'eq)))
        ((eq test #'equalp) (%normalizing-table #'%normal-form 'equalp))))

;;; EQ and EQL tables are alike, so HASH-TABLE-TEST goes by which of them the program has made.
(definline make-hash-table () (%make-eql-table))

(defun %make-eql-table ()
  ($pput '%table 'eql t)
  (%eql-table))

(defun make-hash-table (&key (test 'eql) size rehash-size rehash-threshold)
  (declare (ignore size rehash-size rehash-threshold))
  (let ((test (%function test)))
    (cond ((eq test #'eql) ($pput '%table 'eql t))
          ((eq test #'eq) ($pput '%table 'eq t)))
    (or (%table-for test)
        (@error "MAKE-HASH-TABLE needs EQ, EQL, EQUAL or EQUALP as its test" nil))))

(defun hash-table-p (object)
  (or (eq (@kind object) 'table) (eq (car (@types object)) '%table)))

(defun %native-table (table)
  (cond ((not (hash-table-p table)) (%wrong table "a hash table"))
        ((@types table) (%inner-table table))
        (t table)))

;;; Only an EQUAL table finds a key by a copy of it.
(defun %finds-copies-p (table)
  (let* ((mark (@vector 0 0))
         (key (@cons mark nil)))
    (@store table key t)
    (prog1 (@lookup table (@cons mark nil) nil)
      (@remove table key))))

(defun hash-table-test (table)
  (cond ((not (eq table (%native-table table))) (@slot table '%table 2))
        ((%finds-copies-p table) 'equal)
        ((not ($get '%table 'eq)) 'eql)
        ((not ($get '%table 'eql)) 'eq)
        (t (@halt "{procedure} of a table is not supported beside both EQ and EQL tables"))))

(defun hash-table-count (table)
  (@count (%native-table table)))

(definline %gethash (key table default)
  (if (@types table) (%normal-lookup table key default) (@lookup table key default)))

(defun %normal-lookup (table key default)
  (let ((entry (@lookup (%native-table table) (%normal-key table key) nil)))
    (if entry (cdr entry) default)))

(defun gethash (key table &optional default)
  (let ((value (%gethash key table '%absent)))
    (if (eq value '%absent) (values default nil) (values value t))))

(definline %set-gethash (key table value) (%puthash key table value))

(definline %set-gethash (key table default value) (progn default (%puthash key table value)))

(defun %puthash (key table value)
  (if (@types table)
      (let* ((inner (%native-table table))
             (normal (%normal-key table key)))
        (@setcdr (or (@lookup inner normal nil) (@store inner normal (@cons key nil))) value))
      (@store table key value)))

(defun remhash (key table)
  (@remove (%native-table table) (if (@types table) (%normal-key table key) key)))

(defun clrhash (table)
  (let ((native (%native-table table)))
    (dolist (entry (@entries native))
      (@remove native (car entry)))
    (if (= (@count native) 0)
        table
        (@halt "CLRHASH of a table with a key that has since been changed is not supported"))))

(defun %table-entries (table)
  (let ((entries (@entries (%native-table table)))
        (unwrapped nil))
    (if (@types table)
        (dolist (entry entries (revappend unwrapped nil))
          (push (list (caadr entry) (cdadr entry)) unwrapped))
        entries)))

(defun maphash (function table)
  (let ((function (%function function)))
    (dolist (entry (%table-entries table) nil)
      (@call function (car entry) (cadr entry)))))

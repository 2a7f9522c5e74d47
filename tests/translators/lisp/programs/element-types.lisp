;;; What arrays can hold, conversions between types, and the order among types.
(defmacro show (&rest forms)
  `(print (list ,@(mapcar (lambda (form) `(handler-case ,form (error () :error))) forms))))

(defvar *types* '(t bit fixnum single-float double-float character float integer unsigned-byte
                  (unsigned-byte 1) (unsigned-byte 5) (unsigned-byte 8) (unsigned-byte 64)
                  (unsigned-byte 65) (signed-byte 1) (signed-byte 8) (signed-byte 9)
                  (signed-byte 40) (signed-byte 64) (signed-byte *) (mod 2) (mod 4) (mod 5)
                  (integer 0 (256)) (integer 3 256) (integer (-1) 9) (integer -1 200) (integer 0)
                  (integer * 5)))
(defvar *elements* (list 0 1 4 -1 127 128 255 256 -128 -129 (expt 2 62) (expt 2 64) 1.5 1d0 #\a 'x))

(defun outcomes (function)
  (map 'string (lambda (element) (if (ignore-errors (funcall function element) t) #\+ #\-))
       *elements*))

(dolist (type *types*)
  (let ((grid (make-array '(1 1) :element-type type))
        (cube (make-array '(1 1 1) :element-type type)))
    (show type (array-element-type grid) (typep grid (list 'array type))
          (typep grid '(array (unsigned-byte 8)))
          (outcomes (lambda (x) (setf (aref grid 0 0) x)))
          (outcomes (lambda (x) (setf (aref cube 0 0 0) x)))
          (outcomes (lambda (x) (setf (row-major-aref cube 0) x)))
          (outcomes (lambda (x) (make-array '(1 1) :element-type type :initial-element x)))
          (outcomes (lambda (x) (or (typep x type) (error "no")))))))

(dolist (type '(fixnum single-float (signed-byte 8) character))
  (show (outcomes (lambda (x) (make-array 1 :element-type type :initial-contents (list x))))
        (outcomes (lambda (x) (concatenate (list 'vector type) (list x))))
        (outcomes (lambda (x) (map (list 'vector type) #'identity (list x))))
        (outcomes (lambda (x) (make-sequence (list 'vector type) 1 :initial-element x)))))

(dolist (x (list (copy-seq "ab") (vector #\a) (list #\a) 'a
                 (make-array 1 :element-type 'character :initial-element #\a :fill-pointer 1)))
  (show (char x 0) (schar x 0) (setf (char x 0) #\b) (setf (schar x 0) #\c) x))

(dolist (x (list nil "ab" #(#\a) '(#\a) '(1) 'a 1 1/4 0.5 0.1d0))
  (show (coerce x 'list) (coerce x 'string) (coerce x 'vector) (coerce x 'float)
        (coerce x 'single-float) (coerce x 'double-float) (coerce x 'integer))
  (print (mapcar (lambda (type) (ignore-errors (coerce x type))) '(list string vector float))))

(let ((types '(nil t atom sequence list cons null boolean keyword symbol number real rational float
               integer ratio fixnum bignum bit single-float double-float character array vector
               simple-vector string simple-string function hash-table)))
  (dolist (type types)
    (print (cons type (remove-if-not (lambda (other) (subtypep type other)) types)))))
(print (multiple-value-list (subtypep 'number 'integer)))

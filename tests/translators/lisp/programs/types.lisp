;;; TYPEP, with constant and computed specifiers, and TYPE-OF.
(defmacro show (&rest forms)
  `(print (list ,@(mapcar (lambda (form) `(handler-case ,form (error () :error))) forms))))

(defstruct beast legs)
(defstruct (bird (:include beast)) wings)
(deftype digit () '(integer 0 9))
(deftype pair-of (type) `(cons ,type ,type))

(defvar *samples*
  (list nil t :key 'name 0 7 -300 (expt 2 62) 1/2 1.5 2d0 #\a #\Tab "text" (vector 1 2) (cons 1 2)
        (make-array 2 :fill-pointer 1) (make-array '(2 3)) (make-hash-table) #'car (make-beast)
        (make-bird)))

(defun tally (predicate)
  (map 'string (lambda (object) (if (funcall predicate object) #\x #\.)) *samples*))

;; Each line shows which samples have the type; the two ways of asking must agree.
(defmacro survey (&rest types)
  `(progn ,@(mapcar (lambda (type)
                      `(show (tally (lambda (object) (typep object ',type)))
                             (tally (lambda (object) (typep object (car (list ',type)))))
                             ',type))
                    types)))

(survey t nil null atom cons list symbol keyword boolean number real integer fixnum bignum bit ratio
        rational float single-float double-float complex character standard-char base-char string
        simple-string vector simple-vector array simple-array sequence function hash-table stream
        error beast bird digit (pair-of digit) (integer * 0) (integer (0) (8)) (real 1/2 2)
        (float 1.0) (mod 7) (unsigned-byte 3) (signed-byte 9) (signed-byte 10) (member t 7)
        (eql :key) (or null string) (and integer (satisfies evenp)) (not atom) (cons * symbol)
        (vector t 2) (vector character) (string 4) (simple-vector 3) (array * 2) (array t (2 *))
        (simple-array t (*)) generic-function echo-stream file-error package)

(print (mapcar #'type-of *samples*))
(show (typep 1 (car (list 'no-such-type))) (typep *standard-output* 'stream)
      (handler-case (error "fault") (error (e) (list (typep e 'error) (typep e 'beast)))))
(let* ((original (make-bird :legs 2)) (copy (copy-structure original)))
  (incf (beast-legs copy))
  (show original copy))

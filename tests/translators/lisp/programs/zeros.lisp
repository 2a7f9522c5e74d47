;;; A float's two zeros are = and EQUALP, but neither EQL nor EQUAL.

(defparameter *zeros* (list 0d0 (- 0d0) 0.0 (- 0.0) 0))

(dolist (test '(eql equal equalp))
  (let ((table (make-hash-table :test test)))
    (dolist (zero *zeros*)
      (incf (gethash zero table 0)))
    (print (list test
                 (hash-table-count table)
                 (gethash -0d0 table)
                 (position -0d0 *zeros* :test test)))))

(defun both (x y) (list (equal x y) (equalp x y)))
(print (list (both 0d0 -0d0) (both -0d0 -0d0) (both '(a (b 0d0)) '(a (b -0d0)))
             (both (cons "a" -0d0) '("a" . -0d0)) (both '(a . 0d0) '(a . -0d0))))
(print (list (member '(-0d0) '((0d0) (-0d0)) :test #'equal)
             (assoc -0d0 '((0d0 . plus) (-0d0 . minus)) :test #'equal)
             (subst 'minus -0d0 '(0d0 -0d0) :test #'equal)))

;; A table gives back the keys that it was given.
(let ((table (make-hash-table :test #'equal))
      (key (list -0d0 "x")))
  (setf (gethash key table) 'minus (gethash '(0d0 "x") table) 'plus)
  (print (list (hash-table-test table) (gethash '(-0d0 "x") table) (remhash '(0d0 "x") table)))
  (maphash (lambda (found value) (print (list found (eq found key) value))) table))

;; Long lists are hashed.
(let ((many (loop for n below 40 collect (list (* n 1d0)))))
  (print (list (length (remove-duplicates (cons '(-0d0) many) :test #'equal))
               (set-difference (cons '(-0d0) many) many :test #'equal))))

;;;; The keyword arguments that lists and sequences share: :TEST, :TEST-NOT, :KEY, :START, :END.

(defun complement (function)
  (let ((function (%function function)))
    (lambda (&rest arguments) (not (@apply function arguments)))))

(defun constantly (value)
  (lambda (&rest arguments) (declare (ignore arguments)) value))

(defun %test (test test-not)
  (cond ((null test-not) (if test (%function test) #'eql))
        (test (@error "{procedure} is given both :TEST and :TEST-NOT" nil))
        (t (complement test-not))))

;;; No key stays NIL, which spares a call for each element.
(definline %key (key) (and key (%function key)))

(definline %keyed (key element) (if key (@call key element) element))

;;; These three give the predicate on elements that F, F-IF and F-IF-NOT go by.
(defun %matching (item test test-not key)
  (let ((test (%test test test-not))
        (key (%key key)))
    (lambda (element) (@call test item (%keyed key element)))))

(defun %passing (predicate key)
  (let ((predicate (%function predicate))
        (key (%key key)))
    (if key
        (lambda (element) (@call predicate (@call key element)))
        predicate)))

(defun %failing (predicate key)
  (let ((passes (%passing predicate key)))
    (lambda (element) (not (@call passes element)))))

(definline %natural-p (n) (and (integerp n) (>= n 0)))

(defun %natural (n)
  (if (%natural-p n) n (%wrong n "an integer that is not negative")))

;;; Checks a range and gives its end. A list is followed no further than the range goes.
(defun %range-end (sequence start end)
  (let ((last (or end (length sequence))))
    (when (and end
               (> (%natural end) 0)
               (if (listp sequence) (atom (%drop (1- end) sequence)) (> end (length sequence))))
      (%wrong end "an end within the sequence"))
    (if (<= (%natural start) last) last (%wrong start "a start that is not beyond the end"))))

;;; Vectors, fill pointers, and arrays of any rank.
(defmacro show (&rest forms)
  `(print (list ,@(mapcar (lambda (form) `(handler-case ,form (error () :error))) forms))))

(defvar *two* 2)

(show (make-array 2) (make-array '(2) :initial-element 'x) (make-array 2 :initial-contents "ab")
      (make-array 2 :element-type 'character :initial-element #\a) (vector) (vector 1 "a")
      (make-array *two* :initial-contents '(1)) (make-array (- *two*)))
(show (make-array '(2 2) :initial-contents '((1 2) #(3 "s"))) (make-array nil :initial-element 4)
      (make-array '(2 0)) (make-array '(0 2)) (make-array '(1 2 2)) #2a((a b) (c d)))

(let ((grid (make-array '(2 3))) (cube (make-array '(2 2 2))) (point (make-array nil)))
  (dotimes (i 6)
    (setf (row-major-aref grid i) i))
  (incf (aref grid 1 0) 10)
  (setf (aref cube 1 0 1) 'x (aref point) 'p)
  (show grid cube (aref point) (aref cube 1 0 1) (apply #'aref grid '(0 2)))
  (show (aref grid 0 (1+ *two*)) (aref grid *two* 0) (aref grid 1 (- *two*))
        (apply #'aref grid '(1)) (apply #'aref cube '(1 1)))
  (show (array-rank cube) (array-dimensions grid) (array-dimension grid 1) (array-total-size cube)
        (array-dimension grid *two*) (array-in-bounds-p grid 1 2) (array-in-bounds-p grid 2 0)
        (array-row-major-index cube 1 1 0))
  (show (arrayp grid) (vectorp grid) (arrayp "s") (arrayp nil) (array-element-type grid)
        (array-element-type "s") (array-has-fill-pointer-p grid))
  (show (adjust-array grid '(3 2) :initial-element '-) grid))

(let ((stack (make-array 2 :fill-pointer 0)))
  (show (vector-pop stack) (vector-push 'a stack) (vector-push 'b stack) (vector-push 'c stack)
        (vector-push-extend 'c stack) (array-dimension stack 0) (vector-pop stack) (aref stack 2))
  (show (setf (fill-pointer stack) 9) (decf (fill-pointer stack)) stack (fill-pointer stack)
        (funcall 'fill-pointer (vector 1)) (adjust-array stack (- *two* 2))))

(let ((text (make-array 0 :element-type 'character :adjustable t :fill-pointer t)))
  (loop for c across "grow" do (vector-push-extend c text))
  (setf (char text 0) #\G)
  (show text (length text) (schar "abc" 1) (simple-string-p text) (char "ab" *two*)))

(let ((fixed (vector 1 2)) (loose (make-array 2 :adjustable t :initial-element 1)))
  (show (adjust-array fixed 3 :initial-element 9) fixed (eq loose (adjust-array loose 3)) loose
        (adjustable-array-p fixed) (adjustable-array-p loose) (simple-vector-p fixed)
        (simple-vector-p loose)))

(show (make-array 2 :element-type 'fixnum) (make-array 1 :element-type 'single-float)
      (make-array '(1 1) :element-type 'double-float)
      (make-array 1 :element-type '(unsigned-byte 8)) (make-array '(1 2) :element-type 'bit))

;;; Each part of a place is evaluated once, in order.

(defvar *log* nil)
(defun note (value) (push value *log*) value)
(defmacro traced (form) `(let (*log*) (print (list ,form (reverse *log*)))))

(let ((v (vector 1 2 3)) (l (list 1 2 3)) (p (list :a 1)) (h (make-hash-table)))
  (traced (incf (aref (note v) (note 0)) (note 10)))
  (traced (push (note 'x) (gethash (note 'k) h (note '(default)))))
  (traced (pop (cdr (note l))))
  (traced (setf (getf p (note :b)) (note 2)))
  (traced (decf (getf p (note :c) (note 5))))
  (traced (rotatef (car l) (aref v (note 1)) (getf p :a)))
  (traced (shiftf (car l) (cadr l) (note 'last)))
  (traced (pushnew (note 2) (cdr l) :key (note 'identity)))
  (traced (remf p (note :b)))
  (print (list v l (getf p :a) (getf p :b) (getf p :c))))

(let ((x 1)) (print (list (incf x (setq x 10)) (decf x (setq x 3)) x)))
(let ((i 0) (v (vector 1 0))) (rotatef i (aref v i)) (print (list i v)))
(let ((a 1) (b 2) (c 3)) (psetq a b b c c a) (psetf a (list a) b a) (print (list a b c)))

(defun middle (list) (second list))
(defun set-middle (list value) (setf (second list) value))
(defsetf middle set-middle)
(defun end (list &optional (back 0)) (nth (- (length list) back 1) list))
(defsetf end (list &optional (back 0)) (value) `(setf (nth (- (length ,list) ,back 1) ,list) ,value))
(defmacro front (list) `(car ,list))
(define-modify-macro scalef (&optional (factor 2)) *)
(let ((l (list 1 2 3)))
  (traced (incf (middle (note l)) 10))
  (traced (setf (end (note l) (note 0)) (note 30)))
  (scalef (front l))
  (scalef (end l) 3)
  (print l))

(let ((ring (list 1 2 3)))
  (setf (cdr (last ring)) ring)
  (print (list (nth 100 ring) (eq ring (cdddr ring)) (list-length ring))))

;; MAPC sees what is added to its list on the way.
(let ((queue (list 1))) (mapc (lambda (x) (when (< (print x) 3) (nconc queue (list (1+ x))))) queue))
(defstruct cell value)
(flet (((setf cell-value) (new object) (print (list new object)))) (setf (cell-value 1) 2))

;; A slot may be stored into by code that stands above its structure.
(defun early (box pair) (setf (box-side box) 2 (pair-left pair) 3) (list box pair))
(defstruct box side)
(defstruct (pair (:type list)) left right)
(print (early (make-box) (make-pair :right 4)))

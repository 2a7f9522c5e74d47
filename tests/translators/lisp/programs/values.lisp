;;; Multiple values pass through just the forms that the standard says.

(defun two () (values 1 2))
(defmacro all (&rest forms)
  `(format t "~{~s~^ ~}~%" (list ,@(loop for form in forms collect `(multiple-value-list ,form)))))

(all (two) (values) (values (two)) (identity (two)) (+ (two)))
(all (progn (two)) (progn (two) 3) (prog1 (two)) (multiple-value-prog1 (two) (values 3 4)))
(all (let () (two)) (let ((x (two))) x) (let (x) (setq x (two))) (the t (two)))
(all (if t (two)) (cond ((two))) (cond (nil) (t (two))) (or (two) 3) (or nil (two)) (and 1 (two)))
(all (block b (return-from b (two)) 3) (dolist (x '(1)) (return (two))) (dotimes (i 1 (two))))
(all (block b (mapc (lambda (x y) (return-from b (values x y))) '(5) '(6))))
(all (catch 'tag (two)) (catch 'tag (list (throw 'tag (two)))) (unwind-protect (two) (values 3 4)))
(all (funcall #'two) (apply 'two nil) (eval '(two)) (flet ((f () (two))) (f)) (values-list '(1 2 3)))
(all (handler-case (two) (error () 0)) (handler-case (error "x") (error () (two))))
(defvar *special*)
(all (let ((*special* 1)) (two)) (case 1 (1 (two))) (mapcar (lambda (x) (floor x 2)) '(5)))
(defun deep (n) (if (zerop n) (floor 7 2) (other (1- n))))
(defun other (n) (deep n))
(all (deep 1000) (1+ (deep 3)))
(let (a b (cell (list 0)))
  (all (multiple-value-setq (a b) (two)) (setf (values b (car cell)) (floor 9 2)) (list a b cell)))
(all (multiple-value-call #'list (two) (values) 3) (nth-value 1 (two)) (nth-value 2 (two)))
(defun gathered () (multiple-value-list (values 1 2)))
(all (eq (gathered) (gathered)))

;; The arguments of a call that cannot be made are evaluated all the same.
(ignore-errors (two (princ 1)))
(ignore-errors (undefined (princ 2) (princ 3)))

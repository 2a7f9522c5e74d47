;; The numbers in the tree X that are above N.
(defun above (x n)
  (cond ((null x) nil)
        ((consp x)
         (append (above (car x) n)
                 (above (cdr x) n)))
        ((> x n) (list x))))

(defun total (numbers)
  (let ((sum 0))
    (dolist (n numbers sum)
      (incf sum n))))

(total (above '(1 (20 3) 400) 10))

;;; A library of arithmetic formulas such as (/ 8 (- 3 1)). twentyfour.plan searches among them.

(defun value (formula)
  "The exact value, or NIL if the formula divides by zero."
  (if (numberp formula)
      formula
      (destructuring-bind (operator left right) formula
        (let ((a (value left)) (b (value right)))
          (and a b
               (ecase operator
                 (+ (+ a b))
                 (- (- a b))
                 (* (* a b))
                 (/ (unless (zerop b) (/ a b)))))))))

(defun combinations (a b)
  "Each formula that joins A and B, paired with its value: ((FORMULA VALUE) ...)."
  (loop for formula in `((+ ,a ,b) (* ,a ,b) (- ,a ,b) (- ,b ,a) (/ ,a ,b) (/ ,b ,a))
        for result = (value formula)
        when result collect (list formula result)))

(defun infix (formula)
  (if (atom formula)
      formula
      (list (infix (second formula)) (first formula) (infix (third formula)))))

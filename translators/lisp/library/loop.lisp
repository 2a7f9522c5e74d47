;;;; What LOOP's expansions call.

(defun %loop-step (step)
  (if (> step 0) step (%wrong step "a step above zero")))

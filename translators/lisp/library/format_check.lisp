;;; For `plener check`: stops where FORMAT would, as far as the control string alone shows it.

(defun %check-control (control given)
  (let ((items (%parse-control control)))
    (%check-directives items)
    (when (< given (%least-arguments items))
      (@error "FORMAT has too few arguments for the control string {}" control))))

(defun %check-directives (items)
  (dolist (item items)
    (when (consp item)
      (or (%control-directive (%directive-char item)) (%output-directive (%directive-char item)))
      (dolist (clause (%directive-clauses item))
        (%check-directives (%clause-items clause))))))

;;; How many are taken before the first directive after which that depends on their values.
(defun %least-arguments (items)
  (let ((count 0))
    (dolist (item items count)
      (when (consp item)
        (incf count (count 'next (%directive-parameters item)))
        (cond ((find (%directive-char item) "ASDBOXRFEG$CW") (incf count))
              ((not (find (%directive-char item) "%&~|T")) (return count)))))))

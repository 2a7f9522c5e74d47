;;;; Calling a function on the elements of sequences.

;;; The first true value of the function on one element of each sequence. A list is passed on
;;; without the elements already used; in a vector, INDEX tells the place.
(defun %some-across (function sequences index)
  (let ((arguments nil)
        (rests nil))
    (and (dolist (sequence (revappend sequences nil) t)
           (cond ((consp sequence) (push (car sequence) arguments) (push (cdr sequence) rests))
                 ((>= index (length sequence)) (return nil))
                 (t (push (@ref sequence index) arguments) (push sequence rests))))
         (or (@apply function arguments) (%some-across function rests (1+ index))))))

(definline some (predicate sequence) (%some predicate sequence))

(defun %some (predicate sequence)
  (let ((predicate (%function predicate))
        (found nil))
    (if (listp sequence)
        (%while (and sequence (not (setq found (@call predicate (car sequence)))))
          (setq sequence (cdr sequence)))
        (dotimes (index (length sequence))
          (when (setq found (@call predicate (@ref sequence index)))
            (return))))
    found))

(defun some (predicate sequence &rest sequences)
  (%some-across (%function predicate) (cons sequence sequences) 0))

(definline every (predicate sequence) (%every predicate sequence))

(defun %every (predicate sequence)
  (let ((predicate (%function predicate)))
    (cond ((listp sequence)
           (%while (and sequence (@call predicate (car sequence)))
             (setq sequence (cdr sequence)))
           (null sequence))
          (t (dotimes (index (length sequence) t)
               (unless (@call predicate (@ref sequence index))
                 (return nil)))))))

(defun every (predicate sequence &rest sequences)
  (not (%some-across (complement predicate) (cons sequence sequences) 0)))

(definline notany (predicate sequence) (not (%some predicate sequence)))

(defun notany (predicate sequence &rest sequences)
  (not (apply #'some predicate sequence sequences)))

(definline notevery (predicate sequence) (not (%every predicate sequence)))

(defun notevery (predicate sequence &rest sequences)
  (not (apply #'every predicate sequence sequences)))

(defun map (type function sequence &rest sequences)
  (let ((function (%function function))
        (results nil))
    (if sequences
        (%some-across (lambda (&rest arguments) (push (@apply function arguments) results) nil)
                      (cons sequence sequences)
                      0)
        (%some (lambda (element) (push (@call function element) results) nil) sequence))
    (and type (%sequence-of type (revappend results nil)))))

;;; changes lists
(defun map-into (target function &rest sequences)
  (let ((function (%function function))
        (room (if (vectorp target) (@capacity target) (length target)))
        (cell target)
        (count 0))
    (when (> room 0)
      (%some-across (lambda (&rest arguments)
                      (let ((value (@apply function arguments)))
                        (cond ((consp cell) (@setcar cell value) (setq cell (cdr cell)))
                              (t (@setref target count value)))
                        (= (setq count (1+ count)) room)))
                    sequences
                    0))
    (when (and (vectorp target) (@fill target))
      (@fill target count))
    target))

(definline reduce (function sequence) (%reduce function sequence))

(defun %reduce (function sequence)
  (let ((function (%function function))
        (list (%as-list sequence)))
    (if list
        (let ((result (car list)))
          (dolist (element (cdr list) result)
            (setq result (@call function result element))))
        (@call function))))

(defun reduce (function sequence &key key from-end (start 0) end (initial-value nil given))
  (let ((function (%function function))
        (key (%key key))
        (list (%elements sequence from-end start end))
        (result initial-value))
    (cond ((or given list)
           (unless given
             (setq result (%keyed key (car list)) list (cdr list)))
           (dolist (element list result)
             (setq result (if from-end
                              (@call function (%keyed key element) result)
                              (@call function result (%keyed key element))))))
          (t (@call function)))))

;;; The elements of a range in the order of visiting, as a list that may be the sequence itself.
(defun %elements (sequence from-end start end)
  (let ((list (if (and (eql start 0) (null end))
                  (%as-list sequence)
                  (%range sequence start (%range-end sequence start end)))))
    (if from-end (revappend list nil) list)))

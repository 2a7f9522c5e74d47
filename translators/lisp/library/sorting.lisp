;;;; Sorting and merging, always stable. Programs often ignore SORT's value and go on with the list
;;;; that they gave it, so its conses are left just as SBCL leaves them.

(defun %merge-pairs (left right before key)
  (let* ((head (@cons nil nil))
         (last head)
         (left-key (and left right (%keyed key (car left))))
         (right-key (and left right (%keyed key (car right)))))
    (%while (and left right)
      (if (@call before right-key left-key)
          (when (setq last (@setcdr last right) right (cdr right))
            (setq right-key (if key (@call key (car right)) (car right))))
          (when (setq last (@setcdr last left) left (cdr left))
            (setq left-key (if key (@call key (car left)) (car left))))))
    (@setcdr last (or left right))
    (cdr head)))

;;; Exchanges the elements of a pair and the next if they are out of order, and tells if it did.
(defun %order-two (pair before key)
  (let ((one (car pair))
        (two (cadr pair)))
    (when (@call before (%keyed key two) (%keyed key one))
      (@setcar pair two)
      (@setcar (cdr pair) one)
      t)))

;;; Takes the next COUNT pairs off SOURCE and sorts them: two or three by moving their elements, and
;;; more by relinking.
(defun %sort-pairs (source count before key)
  (if (> count 3)
      (let ((half ($div count 2)))
        (%merge-pairs (%sort-pairs source half before key)
                      (%sort-pairs source (- count half) before key)
                      before
                      key))
      (let* ((first (cdr source))
             (last (if (= count 2) (cdr first) (cddr first))))
        (%order-two first before key)
        (when (and (= count 3) (%order-two (cdr first) before key))
          (%order-two first before key))
        (@setcdr source (cdr last))
        (@setcdr last nil)
        first)))

(defun %sort (sequence predicate key)
  (let ((count (length sequence))
        (before (%function predicate)))
    (if (< count 2)
        sequence
        (let ((sorted (%sort-pairs (@cons nil (%changeable (%as-list sequence)))
                                   count before (%key key))))
          (if (listp sequence) sorted (%store-list sequence 0 sorted))))))

;;; changes lists
(definline sort (sequence predicate) (%sort sequence predicate nil))

(defun sort (sequence predicate &key key)
  (%sort sequence predicate key))

;;; changes lists
(defun stable-sort (sequence predicate &key key)
  (%sort sequence predicate key))

;;; changes lists
(defun merge (type sequence1 sequence2 predicate &key key)
  (%sequence-of type (%merge-pairs (%changeable (%as-list sequence1))
                                   (%changeable (%as-list sequence2))
                                   (%function predicate)
                                   (%key key))))

;;;; Sorting and merging, always stable. A list is copied; a vector is sorted in place.

;;; Relinks two lists of private pairs. With KEYED, each element is (key . element).
(defun %merge-pairs (left right before keyed)
  (let* ((head (@cons nil nil))
         (last head))
    (%while (and left right)
      (if (if keyed (@call before (caar right) (caar left)) (@call before (car right) (car left)))
          (setq last (@setcdr last right) right (cdr right))
          (setq last (@setcdr last left) left (cdr left))))
    (@setcdr last (or left right))
    (cdr head)))

;;; Sorts the next COUNT pairs after SOURCE, and takes them off it.
(defun %sort-pairs (source count before keyed)
  (if (= count 1)
      (let ((pair (cdr source)))
        (@setcdr source (cdr pair))
        (@setcdr pair nil)
        pair)
      (let ((half ($div count 2)))
        (%merge-pairs (%sort-pairs source half before keyed)
                      (%sort-pairs source (- count half) before keyed)
                      before
                      keyed))))

;;; The elements in private pairs. A key is computed once for each, not for each comparison.
(defun %with-keys (sequence key)
  (let ((pairs (@append (%as-list sequence) nil))
        (key (%key key)))
    (do ((pair (and key pairs) (cdr pair)))
        ((null pair) pairs)
      (@setcar pair (@cons (@call key (car pair)) (car pair))))))

(defun %without-keys (pairs key)
  (do ((pair (and key pairs) (cdr pair)))
      ((null pair) pairs)
    (@setcar pair (cdar pair))))

(defun %sort (sequence predicate key)
  (let ((count (length sequence))
        (before (%function predicate)))
    (if (< count 2)
        sequence
        (let* ((source (@cons nil (%with-keys sequence key)))
               (sorted (%without-keys (%sort-pairs source count before key) key)))
          (if (listp sequence) sorted (%store-list sequence 0 sorted))))))

(definline sort (sequence predicate) (%sort sequence predicate nil))

(defun sort (sequence predicate &key key)
  (%sort sequence predicate key))

(defun stable-sort (sequence predicate &key key)
  (%sort sequence predicate key))

(defun merge (type sequence1 sequence2 predicate &key key)
  (let ((merged (%merge-pairs (%with-keys sequence1 key) (%with-keys sequence2 key)
                              (%function predicate) key)))
    (%sequence-of type (%without-keys merged key))))

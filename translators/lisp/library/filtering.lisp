;;;; Removing and substituting elements of sequences.

;;; Puts the elements of REPLACEMENT, one or none, in place of each element that matches.
(defun %rewrite (matches replacement sequence from-end start end count)
  (let* ((end (%range-end sequence start end))
         (list (%as-list sequence))
         (skipped (if from-end (- ($length list) end) start))
         (kept nil))
    (unless (or (null count) (integerp count))
      (%wrong count "an integer or NIL as its count"))
    (when from-end
      (setq list (revappend list nil)))
    (dotimes (index skipped)
      (push (pop list) kept))
    (%while (and (< start end) (or (null count) (> count 0)))
      (cond ((not (@call matches (car list))) (push (car list) kept))
            (t (setq kept (revappend replacement kept) count (and count (1- count)))))
      (setq list (cdr list) start (1+ start)))
    (%sequence-like sequence (if from-end (revappend list kept) (revappend kept list)))))

(definline remove (item sequence) (%remove item sequence))

(defun %remove (item sequence)
  (let ((kept nil))
    (dolist (element (%as-list sequence))
      (unless (eql item element)
        (push element kept)))
    (%sequence-like sequence (revappend kept nil))))

(definline remove-if (predicate sequence) (%remove-if predicate sequence))

(definline remove-if-not (predicate sequence) (%remove-if-not predicate sequence))

(defun %remove-if (predicate sequence)
  (%filter (%function predicate) t sequence))

(defun %remove-if-not (predicate sequence)
  (%filter (%function predicate) nil sequence))

(defun %filter (predicate keep-failures sequence)
  (let ((kept nil))
    (dolist (element (%as-list sequence))
      (when (eq keep-failures (not (@call predicate element)))
        (push element kept)))
    (%sequence-like sequence (revappend kept nil))))

(defun remove (item sequence &key test test-not key from-end (start 0) end count)
  (%rewrite (%matching item test test-not key) nil sequence from-end start end count))

(defun remove-if (predicate sequence &key key from-end (start 0) end count)
  (%rewrite (%passing predicate key) nil sequence from-end start end count))

(defun remove-if-not (predicate sequence &key key from-end (start 0) end count)
  (%rewrite (%failing predicate key) nil sequence from-end start end count))

;;; To delete from a list is to remove from the list of its conses, and to link those that remain.
(defun %conses (list)
  (do ((cell (%changeable list) (cdr cell))
       (cells nil (cons cell cells)))
      ((null cell) (revappend cells nil))))

(defun %link (cells)
  (do ((rest cells (cdr rest)))
      ((null rest) (car cells))
    (@setcdr (car rest) (cadr rest))))

;;; Only a vector with a fill pointer can itself get shorter.
(defun %shrink (vector remaining)
  (%store-range vector 0 remaining 0 (@size remaining))
  (cond ((@fill vector) (@fill vector (@size remaining)) vector)
        ((= (@size vector) (@size remaining)) vector)
        (t remaining)))

(defun %delete-matches (matches sequence from-end start end count)
  (if (listp sequence)
      (%link (%rewrite (lambda (cell) (@call matches (car cell)))
                       nil (%conses sequence) from-end start end count))
      (%shrink sequence (%rewrite matches nil sequence from-end start end count))))

;;; changes lists
(definline delete (item sequence) (%delete item sequence))

(defun %delete (item sequence)
  (if (listp sequence)
      (let* ((head (cons nil (%changeable sequence)))
             (cell head))
        (%while (cdr cell)
          (if (eql item (cadr cell)) (@setcdr cell (cddr cell)) (setq cell (cdr cell))))
        (cdr head))
      (%shrink sequence (%remove item sequence))))

(defun delete (item sequence &key test test-not key from-end (start 0) end count)
  (%delete-matches (%matching item test test-not key) sequence from-end start end count))

;;; changes lists
(defun delete-if (predicate sequence &key key from-end (start 0) end count)
  (%delete-matches (%passing predicate key) sequence from-end start end count))

;;; changes lists
(defun delete-if-not (predicate sequence &key key from-end (start 0) end count)
  (%delete-matches (%failing predicate key) sequence from-end start end count))

(defun substitute (new old sequence &key test test-not key from-end (start 0) end count)
  (%substitute new (%matching old test test-not key) sequence from-end start end count))

(defun substitute-if (new predicate sequence &key key from-end (start 0) end count)
  (%substitute new (%passing predicate key) sequence from-end start end count))

(defun substitute-if-not (new predicate sequence &key key from-end (start 0) end count)
  (%substitute new (%failing predicate key) sequence from-end start end count))

;;; Unlike REMOVE, this shares no tail with its argument.
(defun %substitute (new matches sequence from-end start end count)
  (%rewrite matches (list new) (if (listp sequence) (append sequence nil) sequence)
            from-end start end count))

(defun %nsubstitute (sequence result)
  (%overwrite (if (listp sequence) (%changeable sequence) sequence) 0 (%as-list result)))

;;; changes lists
(defun nsubstitute (new old sequence &rest options)
  (%nsubstitute sequence (apply #'substitute new old sequence options)))

;;; changes lists
(defun nsubstitute-if (new predicate sequence &rest options)
  (%nsubstitute sequence (apply #'substitute-if new predicate sequence options)))

;;; changes lists
(defun nsubstitute-if-not (new predicate sequence &rest options)
  (%nsubstitute sequence (apply #'substitute-if-not new predicate sequence options)))

(definline remove-duplicates (sequence) (%remove-duplicates sequence))

(defun %remove-duplicates (sequence)
  (let* ((list (%as-list sequence))
         (seen (and (%extended) (%long-p list) (%eql-table)))
         (kept nil))
    (dolist (element (revappend list nil))
      (unless (if (and (%extended) seen) (@lookup seen element nil) (%member element kept))
        (when (and (%extended) seen)
          (@store seen element t))
        (push element kept)))
    (%sequence-like sequence kept)))

;;; Keeps the last of each kind; with FROM-END, the first.
(defun %distinct (list test key from-end)
  (let ((seen (and (%long-p list) (%table-for test)))
        (kept nil))
    (if seen
        (dolist (element (if from-end list (revappend list nil)))
          (let ((item (%keyed key element)))
            (unless (%gethash item seen nil)
              (%puthash item seen t)
              (push element kept))))
        (%while list
          (let ((element (pop list)))
            (unless (%member-by (%keyed key element) (if from-end kept list) test key)
              (push element kept)))))
    (if (and seen (not from-end)) kept (revappend kept nil))))

(defun %distinct-range (sequence test key from-end start end)
  (let ((end (%range-end sequence start end))
        (list (%as-list sequence)))
    (%sequence-like sequence
                    (append (%take start list)
                            (%distinct (%range list start end) test key from-end)
                            (%drop end list)))))

(defun remove-duplicates (sequence &key test test-not key from-end (start 0) end)
  (%distinct-range sequence (%test test test-not) (%key key) from-end start end))

;;; changes lists
(defun delete-duplicates (sequence &key test test-not key from-end (start 0) end)
  (let ((test (%test test test-not))
        (key (%key key)))
    (if (listp sequence)
        (%link (%distinct-range (%conses sequence) test (lambda (cell) (%keyed key (car cell)))
                                from-end start end))
        (%shrink sequence (%distinct-range sequence test key from-end start end)))))

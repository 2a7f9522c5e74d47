;;;; Lists as sets. Results come in SBCL's order, and long lists are hashed.

(definline member (item list) (%member item list))

(defun %member (item list)
  (%while (and list (not (eql item (car list))))
    (setq list (cdr list)))
  list)

(defun member (item list &key test test-not key)
  (%member-by item list (%test test test-not) (%key key)))

(defun %member-by (item list test key)
  (if (and (eq test #'equal) (null key))
      (%while (and list (not (equal item (car list))))
        (setq list (cdr list)))
      (%while (and list (not (@call test item (if key (@call key (car list)) (car list)))))
        (setq list (cdr list))))
  list)

(defun %member-if (matches list)
  (%while (and list (not (@call matches (car list))))
    (setq list (cdr list)))
  list)

(definline member-if (predicate list) (%member-if (%function predicate) list))

(defun member-if (predicate list &key key)
  (%member-if (%passing predicate key) list))

(defun member-if-not (predicate list &key key)
  (%member-if (%failing predicate key) list))

(definline adjoin (item list) (%adjoin item list))

(defun %adjoin (item list)
  (if (%member item list) list (cons item list)))

(defun adjoin (item list &key test test-not key)
  (let ((key (%key key)))
    (if (%member-by (%keyed key item) list (%test test test-not) key) list (cons item list))))

;;; From this length on, a table repays the cost of filling it.
(definline %long-p (list) (%drop 24 list))

;;; Pushes onto RESULT those elements of LIST that OTHERS lacks, or else those that it has.
(defun %sift (list others lacking result)
  (if (and (%extended) (%long-p list) (%long-p others))
      (let ((table (%eql-table)))
        (dolist (other others)
          (@store table other nil))
        (dolist (element list result)
          (when (eq lacking (@lookup table element t))
            (push element result))))
      (dolist (element list result)
        (when (eq lacking (not (%member element others)))
          (push element result)))))

;;; A predicate for the elements of LIST: whether OTHERS lacks one.
(defun %lacking (list others test key)
  (let ((table (and (%long-p list) (%long-p others) (%table-for test))))
    (cond (table
           (dolist (other others)
             (%puthash (%keyed key other) table nil))
           (lambda (element) (%gethash (%keyed key element) table t)))
          (t (lambda (element) (not (%member-by (%keyed key element) others test key)))))))

(defun %sift-by (list others lacking result test key)
  (let ((lacks (%lacking list others test (%key key))))
    (dolist (element list result)
      (when (eq lacking (@call lacks element))
        (push element result)))))

(definline union (list1 list2) (%union list1 list2))

(defun %union (list1 list2)
  (if (< ($length list1) ($length list2))
      (%sift list2 list1 t list1)
      (%sift list1 list2 t list2)))

(defun union (list1 list2 &key test test-not key)
  (if (< ($length list1) ($length list2))
      (%sift-by list2 list1 t list1 (%test test test-not) key)
      (%sift-by list1 list2 t list2 (%test test test-not) key)))

(definline intersection (list1 list2) (%intersection list1 list2))

(defun %intersection (list1 list2)
  (%sift list1 (%checked-list list2) nil nil))

(defun intersection (list1 list2 &key test test-not key)
  (%sift-by list1 (%checked-list list2) nil nil (%test test test-not) key))

(definline set-difference (list1 list2) (%difference list1 list2))

(defun %difference (list1 list2)
  (if list2 (%sift list1 list2 t nil) (%checked-list list1)))

(defun set-difference (list1 list2 &key test test-not key)
  (if list2 (%sift-by list1 list2 t nil (%test test test-not) key) (%checked-list list1)))

;;; The test always gets the element of LIST1 first. Those that a table can have are symmetric.
(defun set-exclusive-or (list1 list2 &key test test-not key)
  (let* ((test (%test test test-not))
         (converse (if (%table-for test) test (lambda (two one) (@call test one two)))))
    (%sift-by list2 list1 t (%sift-by list1 list2 t nil test key) converse key)))

(definline subsetp (list1 list2) (not (%sift list1 list2 t nil)))

(defun subsetp (list1 list2 &key test test-not key)
  (not (%member-if (%lacking list1 list2 (%test test test-not) (%key key)) list1)))

(definline nunion (list1 list2) (%union list1 list2))

(defun nunion (list1 list2 &rest options)
  (apply #'union list1 list2 options))

(definline nintersection (list1 list2) (%intersection list1 list2))

(defun nintersection (list1 list2 &rest options)
  (apply #'intersection list1 list2 options))

(definline nset-difference (list1 list2) (%difference list1 list2))

(defun nset-difference (list1 list2 &rest options)
  (apply #'set-difference list1 list2 options))

(defun nset-exclusive-or (list1 list2 &rest options)
  (revappend (apply #'set-exclusive-or list1 list2 options) nil))

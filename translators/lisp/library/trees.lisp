;;;; Conses as trees: copying, comparing and substituting.

(defun copy-tree (tree)
  (let ((copied nil))
    (%while (consp tree)
      (push (copy-tree (car tree)) copied)
      (setq tree (cdr tree)))
    (revappend copied tree)))

(definline tree-equal (tree1 tree2) (%tree-eql tree1 tree2))

(defun %tree-eql (tree1 tree2)
  (if (and (consp tree1) (consp tree2))
      (and (%tree-eql (car tree1) (car tree2)) (%tree-eql (cdr tree1) (cdr tree2)))
      (eql tree1 tree2)))

(defun tree-equal (tree1 tree2 &key test test-not)
  (%tree-equal-by tree1 tree2 (%test test test-not)))

(defun %tree-equal-by (tree1 tree2 test)
  (if (consp tree1)
      (and (consp tree2)
           (%tree-equal-by (car tree1) (car tree2) test)
           (%tree-equal-by (cdr tree1) (cdr tree2) test))
      (and (atom tree2) (@call test tree1 tree2) t)))

;;; A part in which nothing is replaced stays shared.
(defun %recons (cell first rest)
  (if (and (%extended) (eql first (car cell)) (eql rest (cdr cell))) cell (cons first rest)))

(definline subst (new old tree) (%subst new old tree))

(defun %subst (new old tree)
  (cond ((eql old tree) new)
        ((atom tree) tree)
        (t (%recons tree (%subst new old (car tree)) (%subst new old (cdr tree))))))

(definline sublis (alist tree) (%sublis alist tree))

(defun %sublis (alist tree)
  (let ((entry (%assoc tree alist)))
    (cond (entry (cdr entry))
          ((atom tree) tree)
          (t (%recons tree (%sublis alist (car tree)) (%sublis alist (cdr tree)))))))

;;; LOOKUP gives NIL to keep a subtree, or a cons whose CDR replaces it.
(defun %rewrite-tree (lookup tree in-place)
  (let ((entry (@call lookup tree)))
    (cond (entry (cdr entry))
          ((atom tree) tree)
          (t (let ((first (%rewrite-tree lookup (car tree) in-place))
                   (rest (%rewrite-tree lookup (cdr tree) in-place)))
               (cond ((and in-place (%pairp tree)) (@setcar tree first) (@setcdr tree rest) tree)
                     (t (%recons tree first rest))))))))

(defun %subst-if (new matches tree in-place)
  (let ((entry (cons nil new)))
    (%rewrite-tree (lambda (subtree) (and (@call matches subtree) entry)) tree in-place)))

(defun %sublis-by (alist tree test key in-place)
  (%rewrite-tree (lambda (subtree) (%assoc-by (%keyed key subtree) alist test nil)) tree in-place))

(defun subst (new old tree &key test test-not key)
  (%subst-if new (%matching old test test-not key) tree nil))

(defun subst-if (new predicate tree &key key)
  (%subst-if new (%passing predicate key) tree nil))

(defun subst-if-not (new predicate tree &key key)
  (%subst-if new (%failing predicate key) tree nil))

(defun sublis (alist tree &key test test-not key)
  (%sublis-by alist tree (%test test test-not) (%key key) nil))

;;; changes lists
(defun nsubst (new old tree &key test test-not key)
  (%subst-if new (%matching old test test-not key) tree t))

;;; changes lists
(defun nsubst-if (new predicate tree &key key)
  (%subst-if new (%passing predicate key) tree t))

;;; changes lists
(defun nsubst-if-not (new predicate tree &key key)
  (%subst-if new (%failing predicate key) tree t))

;;; changes lists
(defun nsublis (alist tree &key test test-not key)
  (%sublis-by alist tree (%test test test-not) (%key key) t))

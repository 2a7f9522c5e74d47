;;;; Taking lists apart, building them, and splicing them.

(defun %checked-list (list)
  (if (listp list) list (%wrong list "a list")))

(defun endp (list)
  (cond ((consp list) nil)
        ((null list) t)
        (t (%wrong list "a list"))))

(defun %drop (n list)
  (%while (and (> n 0) list)
    (setq n (1- n) list (cdr list)))
  list)

(defun nthcdr (n list)
  (if (and (%natural-p n) (listp list))
      (%drop n list)
      (%drop (%natural n) (%checked-list list))))

(defun nth (n list)
  (car (%drop (if (%natural-p n) n (%natural n)) list)))

;;; changes lists
(defun %set-nth (n list value)
  (let ((cell (nthcdr n list)))
    (if cell (@setcar cell value) (%wrong n "an index within the list"))))

(definline last (list) (%last list))

(defun %last (list)
  (let ((next (cdr list)))
    (%while (consp next)
      (setq list next next (cdr next)))
    list))

(defun last (list &optional (n 1))
  (%drop (- (%count-conses list) (%natural n)) list))

(defun %count-conses (list)
  (let ((count 0))
    (%checked-list list)
    (%while (consp list)
      (setq count (1+ count) list (cdr list)))
    count))

;;; The fast pointer laps the slow one only in a ring.
(defun list-length (list)
  (do ((count 0 (+ count 2))
       (fast list (cddr fast))
       (slow list (cdr slow)))
      ((null fast) count)
    (cond ((null (cdr fast)) (return (1+ count)))
          ((and (%extended) (> count 0) (eq fast slow)) (return nil)))))

(defun revappend (list tail)
  (dolist (element list tail)
    (push element tail)))

(defun nreconc (list tail)
  (when (%extended)
    (%while (%pairp list)
      (let ((next (cdr list)))
        (@setcdr list tail)
        (setq tail list list next))))
  (revappend list tail))

(defun %take (n list)
  (let ((taken nil))
    (%while (> n 0)
      (push (car list) taken)
      (setq n (1- n) list (cdr list)))
    (revappend taken nil)))

(defun butlast (list &optional (n 1))
  (%take (- (%count-conses list) (%natural n)) list))

;;; changes lists
(defun nbutlast (list &optional (n 1))
  (let* ((count (- (%count-conses list) (%natural n)))
         (cell (and (> count 0) (%drop (1- count) list))))
    (cond ((%pairp cell) (@setcdr cell nil) list)
          (t (%take count list)))))

(defun ldiff (list tail)
  (let ((taken nil))
    (%checked-list list)
    (%while (and (consp list) (not (eql list tail)))
      (push (car list) taken)
      (setq list (cdr list)))
    (revappend taken (if (eql list tail) nil list))))

(defun tailp (tail list)
  (%checked-list list)
  (%while (and (consp list) (not (eql list tail)))
    (setq list (cdr list)))
  (eql list tail))

(defun copy-list (list)
  (let ((taken nil))
    (%checked-list list)
    (%while (consp list)
      (push (car list) taken)
      (setq list (cdr list)))
    (revappend taken list)))

(defun %repeat (count element)
  (let ((list nil))
    (dotimes (index (%natural count) list)
      (push element list))))

(definline make-list (size) (%repeat size nil))

(defun make-list (size &key initial-element)
  (%repeat size initial-element))

;;; Whether a cons can be changed. An L-list cannot, and is copied instead.
(definline %pairp (object) (and (%extended) (eq (@kind object) 'pair)))

(defun %last-pair (pair)
  (let ((next (cdr pair)))
    (%while (%pairp next)
      (setq pair next next (cdr next)))
    pair))

;;; The same list with a copy in place of whatever part of it is an L-list.
(defun %changeable (list)
  (if (cdr (%last list)) (%wrong list "a proper list") (%nconc list nil)))

(defun %nconc (front back)
  (if (%pairp front)
      (let ((last (%last-pair front)))
        (@setcdr last (if (consp (cdr last)) (append (cdr last) back) back))
        front)
      (append front back)))

;;; changes lists
(definline nconc (front back) (%nconc front back))

(defun nconc (&rest lists)
  (do ((rest lists (cdr rest)))
      ((null (cdr rest)) (%splice lists))
    (%checked-list (car rest))))

;;; An atom that is not last is dropped, as SBCL's MAPCAN drops it.
(defun %splice (lists)
  (let* ((backwards (revappend lists nil))
         (result (car backwards)))
    (dolist (list (cdr backwards) result)
      (when (consp list)
        (setq result (%nconc list result))))))

;;; changes lists
(definline mapcan (function list) (%splice (mapcar function list)))

(defun mapcan (function list &rest lists)
  (%splice (apply #'mapcar function list lists)))

;;; changes lists
(defun mapcon (function list &rest lists)
  (%splice (%map-tails function (cons list lists))))

(defun maplist (function list &rest lists)
  (%map-tails function (cons list lists)))

(defun mapl (function list &rest lists)
  (%map-tails function (cons list lists))
  list)

(defun %map-tails (function lists)
  (let ((function (%function function))
        (results nil))
    (%while (dolist (list lists t) (when (endp list) (return nil)))
      (push (@apply function lists) results)
      (setq lists (mapcar #'cdr lists)))
    (revappend results nil)))

;;;; What nearly every program uses: predicates, comparison, arithmetic, and calling functions.

(definline eq (a b) (@eql a b))
(definline eql (a b) (@eql a b))
(definline not (x) ($not x))
(definline null (x) ($not x))
(definline identity (x) x)

(definline atom (x) (or ($atom x) ($empty x)))
(definline consp (x) (and x ($list x)))
(definline listp (x) ($list x))
(definline symbolp (x) (or ($id x) ($empty x)))
(definline numberp (x) ($num x))
(definline integerp (x) ($int x))
(definline stringp (x) (and (%extended) (eq (@kind x) 'string)))
(definline characterp (x) (and (%extended) (eq (@kind x) 'character)))
(definline functionp (x) (and (%extended) (eq (@kind x) 'closure)))
(definline vectorp (x) (and (%extended) (or (eq (@kind x) 'vector) (eq (@kind x) 'string))))

;;; The book's EQ has one zero among its reals. The translator calls it wherever no double can be.
(defun equal (a b)
  (if (%has-doubles)
      (or (eql a b) (and ($eq a b) ($eq (%signed a) (%signed b))))
      ($eq a b)))

;;; The object with a mark for each -0d0 in it. What holds none is not copied.
(defun %signed (object)
  (cond ((consp object)
         (let ((first (%signed (car object)))
               (rest (%signed (cdr object))))
           (if (and (eql first (car object)) (eql rest (cdr object))) object (cons first rest))))
        ((eql object -0d0) '%negative-zero)
        (t object)))

;;; Arithmetic

(definline 1+ (n) ($+ n 1))
(definline 1- (n) ($- n 1))
(definline zerop (n) (@= n 0))
(definline plusp (n) ($gt n 0))
(definline minusp (n) ($lt n 0))

(defun + (&rest numbers)
  (let ((sum (if numbers (+ (pop numbers)) 0)))
    (dolist (n numbers sum)
      (setq sum (+ sum n)))))

(defun * (&rest numbers)
  (let ((product 1))
    (dolist (n numbers product)
      (setq product (* product n)))))

(defun - (first &rest others)
  (dolist (n (or others (return-from - (- first))) first)
    (setq first (- first n))))

(defun / (first &rest others)
  (dolist (n (or others (return-from / (/ first))) first)
    (setq first (/ first n))))

;;; Every argument is compared, even when the answer is known, since any may be no number.
(definline = (a b) (@= a b))
(defun = (first &rest others)
  (let ((holds (= first first)))
    (dolist (n others holds)
      (setq holds (and (= first n) holds)))))

(definline /= (a b) (not (@= a b)))
(defun /= (first &rest others)
  (let ((holds (= first first)))
    (%while others
      (dolist (n others)
        (setq holds (and (/= first n) holds)))
      (setq first (pop others)))
    holds))

(definline < (a b) ($lt a b))
(defun < (first &rest others)
  (let ((holds (= first first)))
    (dolist (n others holds)
      (setq holds (and (< first n) holds) first n))))

(definline > (a b) ($gt a b))
(defun > (first &rest others)
  (let ((holds (= first first)))
    (dolist (n others holds)
      (setq holds (and (> first n) holds) first n))))

(definline <= (a b) ($le a b))
(defun <= (first &rest others)
  (let ((holds (= first first)))
    (dolist (n others holds)
      (setq holds (and (<= first n) holds) first n))))

(definline >= (a b) ($ge a b))
(defun >= (first &rest others)
  (let ((holds (= first first)))
    (dolist (n others holds)
      (setq holds (and (>= first n) holds) first n))))

;;; Calling functions

(defun %function (designator)
  (if (functionp designator) designator (symbol-function designator)))

(defun funcall (function &rest arguments)
  (apply function arguments))

(defun apply (function argument &rest arguments)
  (apply function (apply #'list* argument arguments)))

(defun values (&rest all) (@values all))
(definline values-list (list) (@values list))

(definline mapcar (function list) (%map-list (%function function) list))
(defun mapcar (function list &rest lists)
  (%map-lists (%function function) (cons list lists)))

(defun mapc (function list &rest lists)
  (%map-lists (%function function) (cons list lists))
  list)

(defun %map-list (function list)
  (mapcar (lambda (element) (@call function element)) list))

(defun %map-lists (function lists)
  (let ((results nil))
    (%while (dolist (list lists t)
              (when (null list)
                (return nil)))
      (setq results (%snoc results (@apply function (mapcar #'car lists)))
            lists (mapcar #'cdr lists)))
    (%collected results)))

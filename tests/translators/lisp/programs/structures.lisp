;;; DEFSTRUCT and its options.

(defvar *made* 0)
(defvar size 'special)
(defun peek-size () size)

(defstruct crate "Something to ship." (id (incf *made*)) size (seen (peek-size)) (tag 'new :read-only t))
(let* ((a (make-crate :size 3)) (b (copy-crate a)))
  (incf (crate-size a) 2)
  (print (list a b (crate-p a) (crate-p 'crate) (eq a b) (equalp b (copy-crate b))))
  (print (make-crate :id 'given :tag nil))
  (print (mapcar #'crate-id (list a (make-crate)))))
(print (null (ignore-errors (crate-id '(1 2)))))
(print (null (ignore-errors (copy-crate 5))))
(print (null (ignore-errors (apply #'make-crate '(:colour red)))))

(defstruct nothing)
(defstruct odd-names t pi (p 'slot))
(print (list (make-nothing) (make-odd-names :t 1 :pi 3) (odd-names-p (make-odd-names))))

;; Names
(defstruct (cell (:conc-name nil) (:copier clone) (:predicate is-cell) (:constructor new-cell)) content)
(defstruct (wire (:conc-name "W.") (:copier nil) (:predicate nil)) (gauge 1 :type integer))
(print (list (content (clone (new-cell :content 1))) (is-cell 1) (w.gauge (make-wire))))
(print (list (fboundp 'make-cell) (fboundp 'copy-wire) (fboundp 'wire-p)))

;; Constructors by position
(defstruct (box (:constructor box (width &optional height (depth (* 2 width))))
                (:constructor cube (side &aux (width side) (height side) (depth side)))
                (:constructor labelled (&key width ((:tall height)) &allow-other-keys))
                (:constructor filled (&rest things))
                (:constructor))
  (width 1) (height (+ 1 1)) (depth 3) things)
(print (list (box 5) (box 5 6 7) (cube 4)))
(print (list (labelled :tall 9 :other 0) (labelled) (filled 'a 'b) (make-box :depth 0)))

;; Inclusion
(defstruct animal (legs 4) (sound 'none))
(defstruct (bird (:include animal (legs 2) (sound))) (flies t))
(defstruct (hen (:include bird (flies nil)) (:conc-name bird-)) eggs)
(let ((hen (make-hen :eggs 3)))
  (setf (animal-sound hen) 'cluck)
  (print (list hen (make-bird) (copy-animal hen)))
  (print (list (bird-legs hen) (bird-eggs hen) (bird-flies (make-bird))))
  (print (list (animal-p hen) (hen-p (make-bird)) (typep hen 'bird) (type-of hen))))
(print (null (ignore-errors (bird-legs (make-animal)))))

;; Printing
(defstruct (coin (:print-function show-coin)) (worth 1))
(defun show-coin (coin stream depth)
  (declare (ignore depth))
  (format stream "<~a cents>" (coin-worth coin)))
(defstruct (medal (:include coin)))
(defstruct (token (:include coin) (:print-object (lambda (token stream) (princ (coin-worth token) stream)))))
(print (list (make-coin) (make-medal :worth 5) (make-token :worth 7)))

;; Lists and vectors
(defstruct (span (:type list)) from (to 10))
(defstruct (rule (:type list) :named) head body)
(defstruct (fact (:type list) :named (:include rule) (:initial-offset 1)) source)
(defstruct (pixel (:type vector) :named) x y)
(defstruct (pad (:type vector) (:initial-offset 2) (:constructor pad (z))) z)
(let* ((span (make-span :from 1)) (alias (cdr span)) (copy (copy-span span)))
  (setf (span-to span) 20)
  (print (list span alias copy (span-from '(a b)))))
(print (list (make-rule :head 'h) (make-fact :source 's) (fact-source (make-fact :source 's))))
(print (list (rule-p '(rule)) (rule-p '(fact)) (rule-p 3) (rule-p (make-fact)) (fact-p (make-fact))))
(let ((pixel (make-pixel :x 1 :y 2)))
  (incf (pixel-y pixel))
  (print (list pixel (copy-pixel pixel) (pixel-p pixel) (pixel-p #()) (pixel-p '(pixel)))))
(defstruct (exp (:type list)) op)
(print (list (pad-z (pad 9)) (exp-op (make-exp :op '+))))

;; Defaults see the place of the definition
(let ((count 0))
  (defstruct ticket (number (incf count))))
(print (list (make-ticket) (make-ticket)))
(print (defstruct last-one))
(terpri)

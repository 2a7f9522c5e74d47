;;; Lexical scope, on a machine whose own scope is dynamic.

(defun show (&rest values) (format t "~{~s~^ ~}~%" values))

;; An inner variable's value is computed from the outer one of the same name.
(let ((a 1) (b 2))
  (let ((a (+ a b)) (b (* a 10)))
    (let* ((a (list a b)) (b (cons b a)) (a (length b)))
      (show a b))))

;; A callee never sees its caller's variables, nor does the library see a program's.
(defun twice (function list) (mapcar function (mapcar function list)))
(let ((function 3) (list 4))
  (show (twice (lambda (x) (+ x function list)) '(0 1))))

;; A local function keeps the variable that it was defined under.
(let ((x 'outer))
  (flet ((get-x () x) (set-x (new) (setq x new)))
    (let ((x 'inner))
      (show (get-x) (set-x 'changed) x (get-x)))))

;; Sibling functions pass on what the others capture.
(defun walk (tree limit)
  (let ((seen 0))
    (labels ((visit (node) (if (atom node) (leaf node) (mapc #'visit node)))
             (leaf (limit*) (when (< seen limit) (incf seen limit*))))
      (visit tree)
      seen)))
(show (walk '(1 (2 (3 4)) 5) 6))

;; DOLIST binds afresh for each step; DO and DOTIMES assign.
(let (each counted)
  (dolist (x '(1 2)) (push (lambda () (incf x 10)) each))
  (do ((i 0 (1+ i))) ((= i 2)) (push (lambda () i) counted))
  (show (mapcar #'funcall each) (mapcar #'funcall each) (mapcar #'funcall counted)))

;; A tail call makes new bindings, though it is a jump.
(defun collect (n closures)
  (if (zerop n)
      (mapcar #'funcall closures)
      (collect (1- n) (cons (lambda () (setq n (* n n))) closures))))
(show (collect 3 nil))

(defun swap-down (a b n)
  (if (zerop n) (list a b) (let ((a b) (b a)) (swap-down a b (1- n)))))
(show (swap-down 'x 'y 100001))

(defun count-down (n &optional (steps 0) &key (by 1))
  (if (<= n 0) steps (count-down (- n by) (1+ steps) :by by)))
(show (count-down 100000 0 :by 2))

;; A parameter that is special is seen by callees, until it is left in any way.
(defvar *level* 0)
(defun level () *level*)
(defun at (*level* function) (funcall function))
(show (at 1 #'level) (block out (at 2 (lambda () (return-from out (level))))) (level))
(show (ignore-errors (at 3 (lambda () (error "no")))) (level))
(let ((*level* 5) (before (level))) (show before (level)))
(let* ((*level* 5) (after (level))) (show after))
(let ((v 'lexical))
  (progv '(v *level*) '(dynamic 7)
    (show v (locally (declare (special v)) v) (symbol-value 'v) (level))))

;; A loop's variable may be special too.
(dotimes (*level* 2) (show (level)))
(defvar step-number)
(defun step-number () step-number)
(dotimes (step-number 2) (show (step-number)))

;; A function and a variable, a block and a tag, may all have one name.
(defvar tally 1)
(defun tally (tally) (block tally (tagbody tally (when (< (incf tally) 5) (go tally))) tally))
(show (tally tally) tally)

;; Exits from other functions.
(defun try-again ()
  (let ((tries 0))
    (tagbody
     again (incf tries)
           (funcall (lambda () (if (< tries 3) (go again) (go done))))
           (setq tries 'skipped)
     done)
    tries))
(show (try-again))
(defun nest (depth exit)
  (block here
    (if (zerop depth)
        (funcall exit)
        (list depth (nest (1- depth) (if (= depth 2) (lambda () (return-from here 'left)) exit))))))
(show (nest 3 nil))

;; A symbol at the end of a body is a value, not a label.
(show (prog () (let () (go end) 'end) (return 'no) end (return (let ((z 1)) z 'end))))

;; The name of a function is looked up when it is called.
(defun greeting () 'old)
(defun greet () (greeting))
(defvar *old* #'greeting)
(let ((calls 0))
  (defun greeting (&optional (extra 'new)) (list extra (incf calls) (funcall *old*))))
(show (greet) (greet) (funcall 'greeting 'given))

;; A declaration covers the values that come after its binding.
(let ((w 1)) (let* ((w 2) (later w)) (declare (special w)) (show w later)))

;; A DEFVAR within a form takes effect only when it runs.
(defun declare-late () (defvar late 1))
(defun keep-late (late) (lambda () late))
(declare-late)
(defun late () late)
(show (funcall (keep-late 5)) (let ((late 2)) (late)))

;; An old definition that calls itself calls the new one.
(defun down (n) (if (= n 0) 'old (down (1- n))))
(defvar *old-down* #'down)
(defun down (n) (list 'new n))
(show (funcall *old-down* 2))

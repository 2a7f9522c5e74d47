;;; LOOP, simple and extended.

(defun note (x) (princ x) (princ " ") x)
(defmacro stop-at (n) `(when (= i ,n) (loop-finish)))
(defmacro later (form) `(lambda () ,form))
(defvar *round* 'none)
(defun current-round () *round*)
(defvar gathered)
(defun count-gathered () (length gathered))

;; The simple loop
(print (let ((n 1)) (loop (setq n (* n 3)) (when (> n 50) (return (values n 'more))))))

;; Numbers
(print (loop for i from 2 to 5 collect i))
(print (loop as i upfrom 2 below 9 by 3 collecting i))
(print (loop for i downfrom 5 above 2 collect i))
(print (loop for i from 5 downto 2 by 2 collect i))
(print (loop for i upto 2 collect i))
(print (loop for i from 1/2 to 2 by 1/2 collect i))
(print (loop for x of-type float below 2.0 by 0.5 collect x))
(print (loop for nil from 1 to 2 collect 'x))
(print (loop :for i :from 1 :to 2 :collect i))
(print (loop for i by (note 2) to (note 5) from (note 1) collect i))
(print (let ((i 3)) (loop for i from 1 to i collect i)))
(print (loop for i from 1 to 9 do (incf i 2) collect i))

;; Lists, vectors and tables
(print (let ((x '(1 2))) (loop for x in x collect (- x))))
(print (loop for x in '(a b c d e) by #'cddr collect x))
(print (loop for x in '(a b c d e) by (lambda (l) (nthcdr 3 l)) collect x))
(print (loop for tail on '(a b . c) collect tail))
(print (loop for (a b) on '(1 2 3) collect (list a b)))
(print (loop for (a (b nil c) d e . f) in '((1 (2 3 4) 5 6 7) (8)) collect (list a b c d e f)))
(print (loop for (a b) of-type (fixnum symbol) in '((1 x)) collect (cons b a)))
(print (loop for x across #(1 2 3) for c across "ab" collect (cons x c)))
(let ((table (make-hash-table)))
  (loop for key in '(a b c) for n from 1 do (setf (gethash key table) n))
  (print (loop for key being the hash-keys of table collect key))
  (print (loop for n being each hash-value in table using (hash-key key) collect (cons key n)))
  (print (loop for key being the hash-keys in table using (hash-value n)
               finally (return (list key n))))
  (print (loop for key being the hash-keys in table and i from 1 to 1 finally (return key))))

;; In turn and in parallel
(print (loop repeat 6 for a = 0 then b and b = 1 then (+ a b) collect a))
(print (loop repeat 4 for a = 0 then b for b = 1 then (+ a b) collect a))
(print (loop for x in '(1 2 3) and before = 'none then x collect (list before x)))
(print (loop for (a . b) = '(1 . 2) then (cons b a) repeat 3 collect a))
(print (let ((a 'outer)) (loop with a = 1 and b = a with c = a return (list a b c))))
(print (loop with (a (b) . c) = '(1 (2 3) 4) with n fixnum with x float with y
             return (list a b c n x y)))

;; What FINALLY sees
(print (loop for i from 1 to 3 finally (return i)))
(print (loop for x in '(a b) for i from 0 finally (return (list x i))))
(print (loop for i from 0 for x in '(a b) finally (return (list x i))))
(print (loop for x in '(a b) and i from 0 finally (return (list x i))))
(print (loop for x in '() finally (return x)))
(print (loop for *round* in '(1 2) finally (return (current-round))))

;; The order of things
(print (loop initially (note 'start) for x in (note '(1 2)) for y = (note (* x 10))
             do (note 'body) finally (note 'end) (note 'done)))
(print (loop for x in '(1 2 3) do (note x) repeat 2))
(print (loop for x in '(1 2 3) while (< x 3) for y = (note x) collect y))
(print (loop for x in '(1 2 3) collect x until (= x 2) collect 'on))
(print (list (loop repeat 0 collect 1) (loop repeat -2 collect 1) (loop repeat 3/2 collect 1)))

;; One binding serves all rounds
(print (mapcar #'funcall (loop for x in '(1 2 3) collect (lambda () x))))
(print (mapcar #'funcall (loop for x in '(1 2) for i from 0 collect (later (list x i)))))

;; Accumulation
(print (loop for x in '((1) () (2 3)) append x collect '-))
(let ((last (list 3)))
  (print (eq last (cdr (loop for x in (list '(1) last) appending x))))
  (print (eq last (cdr (loop for x in (list (list 1) nil last) nconc x)))))
(let ((first (list 1)))
  (loop for x in (list first (list 2)) nconcing x)
  (print first))
(print (loop for i below 3 collect i into seen do (note (length seen)) finally (return seen)))
(print (loop for i below 5 if (evenp i) collect i into evens else append (list i i) into odds
             finally (return (list evens odds))))
(print (loop for x in '(1 nil 3) counting x summing (or x 10)))
(print (list (loop for x in '(-3 -1 -2) maximize x) (loop for x in '(3 1.0 1) minimize x)
             (loop for x in '() maximize x) (loop for x in '() sum x float)))
(print (loop for x in '(4 9 2) maximizing x into high minimizing x into low
             finally (return (- high low))))

(print (loop for x in '(a b) collect x into gathered collect (count-gathered)))

;; Conditions
(print (loop for x in '(a b c) when (member x '(c b)) collect it))
(print (loop for x in '(1 2 3) when (and (> x 1) (* x 7)) return it))
(print (loop for i from 1 to 6
             when (evenp i) when (> i 3) collect i else collect 'low end and collect '/
             unless (< i 6) collect 'end))
(print (list (loop for x in '(1 2) always (< x 3)) (loop for x in '(1 2) never (= x 2))
             (loop for x in '(1 2) thereis (> x 5)) (loop for x in '(1) always x finally (return 0))))

;; Leaving
(print (loop for i from 1 collect i do (when (= i 3) (loop-finish)) finally (note i)))
(print (loop for i from 1 to 2 collect (loop for i from 1 do (stop-at 3) sum i)))
(print (block nil (loop named rows for i from 1 do (return 'outer)) 'inner))
(print (loop named rows for i from 1 do (loop for j below i when (= j 2) do (return-from rows i))))
(print (multiple-value-list (loop for x in '(1) return (values x 2))))

;; Errors
(print (null (ignore-errors (loop for i to 3 by (note 0) repeat 2 collect i))))
(print (null (ignore-errors (loop for x in '(1 . 2) collect x))))
(print (null (ignore-errors (loop for x in '(a) sum x))))
(terpri)

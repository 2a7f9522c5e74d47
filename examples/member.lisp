; Membership in base Lisp, and a set operation built on it.

; Whether the atom ITEM is among the elements of ITEMS.
(sexpr member (lambda (item items)
  (cond ((eq items nil) nil)
        ((eq (car items) item) t)
        (t (member item (cdr items))))))

(sexpr intersection (lambda (these those)
  (cond ((eq these nil) nil)
        ((member (car these) those) (cons (car these) (intersection (cdr these) those)))
        (t (intersection (cdr these) those)))))

(member 'mars '(venus earth mars))
(member 'pluto '(venus earth mars))
(intersection '(sun moon mars venus) '(venus earth mars))

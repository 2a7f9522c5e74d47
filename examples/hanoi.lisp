; The towers of Hanoi in base Lisp. It has no arithmetic, so a tower is the list of its discs,
; largest first, and the moves are counted in binary.

; The moves that take DISCS from FROM to TO, followed by the moves LATER.
(sexpr moves (lambda (discs from to spare later)
  (cond ((eq discs nil) later)
        (t (moves (cdr discs) from spare to
                  (cons (move (car discs) from to)
                        (moves (cdr discs) spare to from later)))))))

(sexpr move (lambda (disc from to) (cons disc (cons from (cons 'to (cons to nil))))))

; One more than BITS, which has its lowest bit first.
(sexpr 1+ (lambda (bits)
  (cond ((eq bits nil) '(1))
        ((eq (car bits) 0) (cons 1 (cdr bits)))
        (t (cons 0 (1+ (cdr bits)))))))

(sexpr length (lambda (items)
  (cond ((eq items nil) nil)
        (t (1+ (length (cdr items)))))))

(moves '(large medium small) 'left 'right 'middle nil)
(length (moves '(a b c d e f g h) 'left 'right 'middle nil)) ; 255

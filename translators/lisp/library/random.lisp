;;; Random numbers. A random state has one slot: the seed of a 48-bit congruential generator, or
;;; NIL while the engine's generator serves, which is until the state is copied. The seed is a list
;;; of its two halves, since no integer here may pass the BESM-6's 40 bits.

(defvar *random-state* (@record '(random-state) (@list nil)))

(defun random-state-p (x)
  (eq (car (@types x)) 'random-state))

(defun make-random-state (&optional source)
  (let* ((start (* ($random) 16777216))
         (seed (@list ($entier start) ($entier (* (- start ($entier start)) 16777216)))))
    (unless (eq source t)
      (let ((source (or source *random-state*)))
        (setq seed (@setslot source 'random-state 0 (or (@slot source 'random-state 0) seed)))))
    (@record '(random-state) (@list seed))))

;;; seed × 25214903917 + 11, whose multiplier is 1502 × 2^24 + 3790 × 2^12 + 1645.
(defun %next-seed (high low)
  (let ((sum (+ (* low 1645) (* ($mod (* low 3790) 4096) 4096) 11)))
    (@list ($mod (+ (* high 1645) (* ($mod (* high 3790) 4096) 4096)
                    (* low 1502) ($div (* low 3790) 4096) ($div sum 16777216))
                 16777216)
           ($mod sum 16777216))))

;;; A double float from 0 up to 1.
(defun %random-fraction (state)
  (let ((seed (@slot state 'random-state 0)))
    (if seed
        (let ((next (@setslot state 'random-state 0 (%next-seed (car seed) (cadr seed)))))
          (/ (+ (car next) (/ (cadr next) 16777216d0)) 16777216d0))
        ($random))))

;;; One fraction is trusted for 24 bits. A larger integer is drawn 24 bits at a time, and again if
;;; it comes out too large.
(defun %random-below (limit state)
  (cond ((not (and (or (integerp limit) (floatp limit)) (> limit 0)))
         (%wrong limit "an integer or a float above zero"))
        ((floatp limit)
         (let ((x (%float-like limit (* limit (%random-fraction state)))))
           (if (< x limit) x (%random-below limit state))))
        ((<= limit 16777216) ($entier (* limit (%random-fraction state))))
        (t (let ((x (+ (* (%random-below (1+ ($div (1- limit) 16777216)) state) 16777216)
                       (%random-below 16777216 state))))
             (if (< x limit) x (%random-below limit state))))))

(definline random (limit) (%random-below limit *random-state*))
(defun random (limit &optional (state *random-state*))
  (%random-below limit state))

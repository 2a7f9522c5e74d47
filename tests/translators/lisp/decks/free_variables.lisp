; Free variables, where no function is passed or returned.
DEFINE ((
(INDENTED (LAMBDA (X) (CONS DEPTH X)))
(OUTLINE (LAMBDA (TREE DEPTH) (COND
  ((ATOM TREE) (LIST (INDENTED TREE)))
  (T (MAPCON TREE (FUNCTION (LAMBDA (L) (OUTLINE (CAR L) (ADD1 DEPTH)))))))))
(TALLY (LAMBDA () (SETQ SUM (PLUS SUM N))))
(DOWN (LAMBDA (N SUM) (COND ((ZEROP N) SUM) (T (DOWN (SUB1 N) (TALLY))))))
(ODD-NAMES (LAMBDA (T &REST LIST PI) (LIST T &REST LIST PI)))
))
OUTLINE ((A (B (C)) D) 0)
DOWN (300000 0)
ODD-NAMES (1 2 3 4)

; The inner binding is the one that the LABEL sees when it is called again.
(LAMBDA (MARK) ((LABEL WALK (LAMBDA (N) (COND
  ((ZEROP N) MARK)
  (T ((LAMBDA (MARK) (WALK (SUB1 N))) (CONS N MARK)))))) 2)) (END)

; A constant comes before a binding, from the time that it is set.
DEFINE (((WIDTH-OF (LAMBDA (WIDTH) WIDTH))))
WIDTH-OF (1)
CSET (WIDTH 80)
WIDTH-OF (1)

; A function that was defined earlier sees the new definition.
DEFINE (((MIRROR (LAMBDA (L) (REVERSE L)))))
MIRROR ((A B))
DEFINE (((REVERSE (LAMBDA (L) (LIST 'BACKWARDS L)))))
MIRROR ((A B))

"""A Plэнер program of any length, with functions, matchers, theorems and data, and no faults."""

PART = """\
; Часть {n}: a route, its checks and its costs.
[DATA (ROAD-{n} NORTH SOUTH {n}) (ROAD-{n} SOUTH EAST 12) (ROAD-{n} EAST WEST 7)]
[CSET LIMIT-{n} 40]
[DEFINE CHEAP-{n} (KAPPA (BOUND) [ET [NUM] [LE .BOUND] [NON [ONE-OF (13 17)]]])]
[DEFINE ROUTE-{n} (CONSEQ (FROM TO VIA COST REST) (ROUTE-{n} *FROM *TO *COST)
  [SEARCH (ROAD-{n} .FROM *VIA [ET [CHEAP-{n} :LIMIT-{n}] *REST])]
  [ALT [DO [UNFALSE [IS .TO .VIA]] [IS .COST .REST]]
       [PROG (MORE)
         [ACHIEVE (ROUTE-{n} .VIA .TO *MORE)]
         [IS .COST [+ .REST .MORE]]]])]
[DEFINE УПРОСТИТЬ-{n} (LAMBDA (SUM)
  [PROG (LEFT RIGHT (COUNT 0))
    AGAIN [COND ([IS (!*LEFT + 0 !*RIGHT) .SUM] [SET SUM (!.LEFT !.RIGHT)])
                ([IS (!*LEFT × 1 !*RIGHT) .SUM] [SET SUM (!.LEFT !.RIGHT)])
                (T [RETURN (.COUNT [УПРОСТИТЬ-{earlier} [REST 1 .SUM]])])]
          [ADD1 COUNT]
          [GO AGAIN]])]
[PRINT [FIND ALL (WHERE PRICE) (.WHERE .PRICE)
         [GOAL (ROUTE-{n} NORTH *WHERE *PRICE)]]]

"""


def program(lines: int) -> str:
    return "".join(PART.format(n=n, earlier=n // 2) for n in range(-(-lines // PART.count("\n"))))

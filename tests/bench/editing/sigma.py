"""A large Σ+ specification, free of faults: many copies of a small warehouse, each with names of its own."""

SECTION = """\
// Warehouse #: what it holds, and what may be made from that.
sort kind# := {raw, part, tool, product}.
sort shelf# := 1..40.
rel stock#(Item: symbol, Kind: kind#, Shelf: shelf#, Count: nat) := {
    (bolt, part, 1, 400), (frame, part, 7, 12), (steel, raw, 30, 90),
    (wheel, part, 8, 31), (spanner, tool, 2, 3), (cart, product, 40, 1)}.
rel needs#(Whole: symbol, Part: symbol, Count: nat) := {
    (cart, wheel, 4), (cart, frame, 1), (wheel, bolt, 5), (frame, steel, 6)}.

// How many of a part go into the whole, along one path.
pred uses#(Whole, Part, Count: nat) :=
    needs#(Whole, Part, Count)
    or exist Middle, Outer, Inner (
        needs#(Whole, Middle, Outer) and uses#(Middle, Part, Inner) and Count = Outer * Inner).

func sum#(Numbers: list): int :=
    if Numbers = [] then 0 else head(Numbers) + sum#(tail(Numbers)).

pred scarce#(Item) :=
    exist Held, Wanted (
        stock#(Item, _, _, Held) and uses#(cart, Item, Wanted) and Held < 10 * Wanted).

pred linked#(A, B) := needs#(A, B, _) or linked@(A, B).
pred closure#{step/2}(A, B) :=
    step(A, B) or exist M (step(A, M) and closure#{step}(M, B)).

proc total#(?Counts, !Total) :=
    !Total = 0;
    *Count <- Counts . (
        empty(Next); !Next = ?Total + Count;
        empty(Total); TRUE[?Next!Total]).

query Item, Count | uses#(cart, Item, Count) and not stock#(Item, tool, _, _).
query scarce#(Item) and closure#{linked#}(cart, Item).
query total#([1, 2, 3], Total) and Total = sum#([1, 2, 3]).

"""


def program(lines: int) -> str:
    count = max(1, round(lines / SECTION.count("\n")))
    # Each section calls on an earlier one, so that the definitions are not independent.
    return "".join(SECTION.replace("#", str(number)).replace("@", str(number // 2)) for number in range(count))

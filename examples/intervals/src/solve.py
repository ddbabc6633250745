"""Enclose every root of Broyden's banded function in [-1, 1]^n, by branch and prune."""

from broyden import SIZE, may_hold_root
from mpmath import iv

WIDTH = 1e-6

Box = list[tuple[float, float]]


def solve(start: Box) -> tuple[list[Box], int]:
    """Return the small boxes that could not be ruled out, and how many boxes were tried."""
    pending, kept, tried = [start], [], 0
    while pending:
        box = pending.pop()
        tried += 1
        if not may_hold_root([iv.mpf(side) for side in box]):
            continue
        widest = max(range(SIZE), key=lambda i: box[i][1] - box[i][0])
        low, high = box[widest]
        if high - low < WIDTH:
            kept.append(box)
        else:
            middle = (low + high) / 2
            pending += [[*box[:widest], half, *box[widest + 1 :]] for half in [(low, middle), (middle, high)]]
    return kept, tried


def main() -> None:
    """Print the smallest box round all that are kept."""
    kept, tried = solve([(-1.0, 1.0)] * SIZE)
    print(f"# {tried} boxes tried, {len(kept)} kept, all within")
    for i in range(SIZE):
        print(f"x{i} {min(box[i][0] for box in kept)} {max(box[i][1] for box in kept)}")


if __name__ == "__main__":
    main()

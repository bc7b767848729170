from mdao_fowt.extend import Driver, Key


class Scatter(Driver):
    """Random designs around the best so far, ever closer to it."""

    keys = {"batch": Key(None, "Designs in each round", default=8, least=1, whole=True)}

    def search(self, evaluate, start, options, random):
        (best,) = evaluate([start])
        spread = 0.5
        while spread > 1e-3:
            points = random.normal(best.point, spread, (options["batch"], start.size))
            leader = min(evaluate(points), key=lambda trial: trial.rank)
            if leader.rank < best.rank:
                best = leader
            else:
                spread /= 2
        return True

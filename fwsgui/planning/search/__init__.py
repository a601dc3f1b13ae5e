"""The search behind automatic assignment: a frequency assignment problem, solved by simulated annealing.

**The problem.** Each link takes one of its tunings, which is a channel with a side (high or low at end A) and a
polarisation. A plan is an array that holds the number of each link's tuning. This package knows no geometry, power
or rule: `planning.assignment` reduces them to the arrays of `problem`, and the judge checks the plan afterwards.

**The cost** of a plan is the sum of three things, and its unit is one failing receiver.

1. Each link's cost for its own tuning, such as a warning that the tuning would bring.
2. A cost for each pair of links that constrain each other, such as two that send high and low at one site.
3. One for each victim whose load is over 1. The load is the aggregate interference divided by the permissible
   interference. It adds up over all the interferers, so it cannot be written as costs of pairs.

A count of failures gives no slope to follow, so the annealing also weighs a margin cost, which rises with every load.
Between finished plans that cost only breaks ties. `state` keeps all these sums up to date as links move.

**The moves** are two. One link takes another tuning. Or a group of links that share sites all exchange high and low,
since no one of them could do so alone without a high-low clash.

**The annealing** (`annealing`) draws a move at random. It takes one that lowers the cost, and takes one that raises it
by d with the probability exp(-d / T), while the temperature T falls. `solve` starts from a greedy plan and runs such
coolings, each twice as long as the last, so that it has a fair plan whenever it is stopped. For the fewest channels it
takes a channel away, and anneals with the rest.

**What is kept** is the best plan that was met, and not the last. Annealing moves many links for no gain, and a retune
is a visit to two sites, so `keeping` then puts each link back on its present tuning unless its move pays.

The clock decides only where a search stops (`effort`). A seed and a count of steps therefore give the same plan again.

A problem with no carriers, such as those of the CELAR benchmark, has only the first two costs. `solve` then also
anneals region by region, and looks for the fewest channels by `breakout`. A radio network never takes those two routes.
"""

"""Interference between links: the steps from a project to a verdict, in order.

docs/interference.md states the method, and docs/tracing.md follows one receiver through these steps with its figures.
The formulas are together in `equations`, and the assumptions in `method`.

 1. Read the project into columns of stations        `stations.from_assignments.Reader.read`
 2. List its carriers, each with its noise and limit `network.Network`, `method.Method.limit_mw`
 3. Ask for the sum at each receiver that matters    `analysis.Analysis.judge`
                                                     `aggregate.summation.aggregate_interference`
 4. Find the NFD between each two signals            `nfd.passed_shares`
 5. Pair each victim with the interferers in reach   `aggregate.pair_search.cases_at`
 6. Take each path's length and off-axis gains       `terms.clear_path.Paths`, `terms.antenna_gains.gains_towards`
 7. With terrain, take P.452's loss                  `terms.interfering_paths.InterferingPaths`
                                                     `over_terrain.ground.Ground.losses`
 8. Work out each case's interference and its credit `terms.cases.Cases.unfaded_mw`, `terms.cases.Cases.judged_mw`
 9. Sum the cases in power                           `aggregate.receiver_sums.add_cases`
10. Judge the sum against the limit                  `analysis.Analysis.levels`, `criteria.exceeds`, `criteria.verdict`
11. Sum a failure again, to see if it is firm        `analysis.Analysis.work_out`, `network.Network.at_best`
12. Word the result                                  `rule.findings_by_row`, `failure_basis.basis_of`
                                                     `case_budget.Case.budget`

In a large network, `aggregate.kernel` does steps 5, 6, 8 and 9 in compiled code, and tests hold it equal to them.
`judge.verdicts` adds the findings on co-sited stations, obstructed paths and availability to those of step 12.

A few words are used throughout:

carrier   One transmitter with the receiver at its far end. Its index in a `Network` stands for either.
case      One interferer against one victim.
limit     The aggregate interference that degrades a receiver's threshold by the project's criterion.
judged    After the credit for correlated fading or ATPC. Before it, a level is unfaded.
at best   With the best value that the data leaves open for all that it does not state, and not the cautious one.
own       The user's, as against a reference layer's. Harm is what own links cause at a reference layer's receivers.
"""

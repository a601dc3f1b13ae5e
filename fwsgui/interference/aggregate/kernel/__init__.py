"""The compiled route to the aggregate interference, for networks with millions of pairs.

It adds no method of its own. It must give what `aggregate.receiver_sums.add_cases` gives from `terms.cases.Cases`, and
the tests named `test_the_kernel_agrees_with_numpy` hold it to that. Both exist because `Cases` keeps every term, for
the user to see, while the kernel keeps none and is far quicker. To audit the method, read `terms`.

The two differ by rounding, with one exception. Within 0.014° of a step in a class's envelope, the kernel's table has
the higher side of the step. So it can overstate such a case by the whole step, such as 15 dB at 5°.

                    In Python, once for a network   Compiled, for each pair
Antennas            `antenna_tables`                `gains`
Levels and sums     `driver`                        `levels`
Who is in reach     `driver`                        `neighbour_search`

`layouts` declares the records that pass between the two sides.
"""

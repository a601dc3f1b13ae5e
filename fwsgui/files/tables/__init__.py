"""From whatever table a user brings to rows of the link table.

`source` turns a file into sheets of cells, and `heading` finds each one's header. `headers` says what each header
proposes, and `claims` shares out the link table's columns among them, which gives a `mapping`. `questions` tests that
against a `sample` of rows. `reading` then yields the rows, and `account` says what was read.
"""

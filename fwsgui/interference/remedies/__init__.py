"""For a failure that rests on an assumption, the one fact that would clear it.

`trials` works out what each of the `facts` would do to the cases that make up the failure, the likeliest fact first.
`choosing` names the first that clears it, or else the one that gives the most. `text` words that for the user, and
`statements` makes the edit that enters it.
"""

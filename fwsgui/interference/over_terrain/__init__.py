"""Where P.452 comes into the interference analysis: the choice of model, and the profiles that it has analysed."""

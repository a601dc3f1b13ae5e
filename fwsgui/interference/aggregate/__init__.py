"""The aggregate interference at each receiver: finding its cases, and summing them in power."""

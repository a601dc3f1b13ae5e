"""The compiled route to the aggregate interference, for large networks. It must equal `terms.cases`."""

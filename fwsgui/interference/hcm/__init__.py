"""The threshold degradation as ITU's HCM4A-FS works it out. It is a calculation beside the judge, with no verdict."""

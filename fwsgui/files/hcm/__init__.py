"""HCM's exchange format for the fixed service, as ITU's HCM4A-FS reads it. docs/hcm.md describes it."""

"""The parton showers that Squall has."""

MODELS = ["dipole", "soft-kt", "antenna", "pt", "virtuality", "angular", "nll"]

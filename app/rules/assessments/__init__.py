"""PrairieLearn's assessments: the file, its checks, its access rules and its points."""

"""Course grades: totals, the late policy, and grades from a sheet."""
